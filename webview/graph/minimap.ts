import { seesAllOf } from '../../src/view/camera';
import { topOf, type Point, type Size } from '../../src/view/layout/geometry';
import { mixed } from '../../src/view/look';
import type { Picture } from '../../src/view/picture';
import type { Camera } from '../../src/view/state';
import { element } from '../widgets/dom';

const LARGEST = { width: 150, height: 170, shareOfScreen: 0.3 };
const PADDING = 5;

/** The whole picture in small, with a frame around the part in sight. It shows while something is out of sight. */
export class Minimap {
  readonly element = element('canvas', {
    id: 'minimap',
    role: 'img',
    'aria-label': 'Minimap',
    title: 'Click or drag to move the picture',
  }) as HTMLCanvasElement;
  private scale = 1;

  /** `centreOn` is given a point of the picture. */
  constructor(centreOn: (point: Point) => void) {
    this.element.hidden = true;
    const follow = ({ offsetX, offsetY, buttons }: PointerEvent): void => {
      if (buttons === 1) centreOn({ x: (offsetX - PADDING) / this.scale, y: (offsetY - PADDING) / this.scale });
    };
    this.element.addEventListener(
      'pointermove',
      (event) => this.element.hasPointerCapture(event.pointerId) && follow(event),
    );
    this.element.addEventListener('pointerdown', (event) => {
      this.element.setPointerCapture(event.pointerId);
      follow(event);
    });
  }

  show(picture: Picture, camera: Camera, screen: Size): void {
    const canvas = this.element;
    canvas.hidden = !picture.boxes.length || seesAllOf(camera, picture, screen);
    const pen = canvas.hidden ? null : canvas.getContext('2d');
    if (!pen) return;
    const scaleAlong = (side: keyof Size): number =>
      Math.min(LARGEST[side], screen[side] * LARGEST.shareOfScreen) / picture[side];
    const scale = (this.scale = Math.min(scaleAlong('width'), scaleAlong('height')));
    for (const side of ['width', 'height'] as const) {
      const size = Math.ceil(picture[side] * scale) + 2 * PADDING;
      canvas[side] = size * devicePixelRatio;
      canvas.style[side] = `${size}px`;
    }
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(PADDING, PADDING);
    pen.scale(scale, scale);
    pen.lineWidth = 1 / scale;
    for (const { box, rectangle, look } of picture.boxes) {
      pen.fillStyle = pen.strokeStyle = look.border;
      pen[box.inside ? 'strokeRect' : 'fillRect'](
        rectangle.x - rectangle.width / 2,
        topOf(rectangle),
        rectangle.width,
        rectangle.height,
      );
    }

    const { zoom, pan } = camera;
    pen.fillStyle = pen.strokeStyle = mixed(picture.palette.background, picture.palette.foreground);
    pen.rect(-pan.x / zoom, -pan.y / zoom, screen.width / zoom, screen.height / zoom);
    pen.stroke();
    pen.globalAlpha = 0.1;
    pen.fill();
  }
}
