import type { Arrow, Box, Role } from './boxes';
import { MARKS } from './marks';

export type Rgb = readonly [red: number, green: number, blue: number];

/** What the picture takes from the theme. */
export interface Palette {
  readonly background: Rgb;
  readonly foreground: Rgb;
  readonly dependency: Rgb;
  readonly dependent: Rgb;
  readonly cycle: Rgb;
  readonly added: Rgb;
  readonly highContrast: boolean;
  readonly font: string;
}

export const PAPER: Palette = {
  background: [255, 255, 255],
  foreground: [40, 40, 40],
  dependency: [0, 99, 211],
  dependent: [196, 106, 0],
  cycle: [215, 30, 20],
  added: [30, 135, 60],
  highContrast: false,
  font: 'Helvetica, Arial, sans-serif',
};

/** One for each area of the workspace. None is red, which marks cycles. */
export const AREA_HUES: readonly Rgb[] = [
  [66, 140, 230],
  [60, 170, 110],
  [160, 110, 220],
  [215, 165, 40],
  [30, 175, 190],
  [215, 105, 180],
  [140, 165, 50],
  [165, 125, 95],
];

export const DASHES = { solid: [], dashed: [6, 4], dotted: [1.5, 3.5] } as const;

export interface BoxLook {
  readonly fill: string;
  readonly border: string;
  readonly borderWidth: number;
  readonly borderStyle: 'solid' | 'dashed';
  readonly text: string;
  readonly caption: string;
}

export interface ArrowLook {
  readonly line: string;
  readonly width: number;
  readonly text: string;
}

/** `share` of `colour` over `base`. Mixed colours are opaque, so lines that merge do not darken. */
export function mixed(base: Rgb, colour: Rgb, share = 1): string {
  const channels = base.map((value, place) => Math.round(value + ((colour[place] ?? 0) - value) * share));
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

function colourOfRole(role: Role, palette: Palette): Rgb | undefined {
  if (role === 'dependency') return palette.dependency;
  if (role === 'selected') return palette.foreground;
  return role === 'plain' || role === 'faded' ? undefined : palette.dependent;
}

export function boxLook(box: Box, role: Role, palette: Palette): BoxLook {
  const { background, foreground, highContrast } = palette;
  const isFaded = role === 'faded' && !box.inside;
  const over = (colour: Rgb, share: number): string =>
    mixed(background, colour, isFaded ? share * (highContrast ? 0.65 : 0.5) : share);
  const mark = box.mark && MARKS[box.mark];
  const lit = box.inside ? undefined : mark ? palette[mark.colour] : colourOfRole(role, palette);
  const area = AREA_HUES[box.area ?? (box.kind === 'group' ? 0 : -1)];
  const hue = role === 'selected' ? area : (lit ?? area);
  const isMain = (role === 'selected' && !box.inside) || role === 'changed' || box.pinned === true;
  const alarms = box.inCycle && !box.inside;
  const border = role === 'selected' ? foreground : alarms ? palette.cycle : (hue ?? foreground);
  const tint = box.inside ? 0.05 : box.kind === 'library' ? 0 : role === 'changed' ? 0.4 : hue ? 0.16 : 0.07;
  return {
    fill: over(hue ?? foreground, highContrast || mark?.absent ? 0 : tint),
    border: over(border, lit || alarms || isMain || highContrast ? 1 : hue ? 0.7 : 0.4),
    borderWidth: isMain ? 2.5 : lit || alarms ? 1.75 : 1,
    borderStyle: mark?.absent ? 'dashed' : 'solid',
    text: over(foreground, 1),
    caption: over(foreground, highContrast ? 1 : 0.78),
  };
}

/** Outside a cycle, an arrow points upwards only because of folding or as a non-binding need, so it is kept quiet. */
export function arrowLook(
  { inCycle, cut, mark, links }: Arrow,
  role: Role,
  palette: Palette,
  isUpward: boolean,
): ArrowLook {
  const { background, foreground, highContrast } = palette;
  const own = inCycle ? palette.cycle : mark && palette[MARKS[mark].colour];
  const lit = own && role !== 'selected' ? own : colourOfRole(role, palette);
  const share = role === 'faded' ? (highContrast ? 0.35 : 0.19) : lit || highContrast ? 1 : isUpward ? 0.27 : 0.5;
  const weight = Math.min(1.25, Math.log10(Math.max(1, links.length)) * 0.6);
  return {
    line: mixed(background, lit ?? foreground, share),
    width: cut !== undefined || mark || role === 'selected' ? 3 : (lit ? 1.6 : 1.1) + weight,
    text: mixed(background, lit ?? foreground, role === 'faded' ? 0.3 : Math.min(1, share + 0.35)),
  };
}
