import { memoized } from '../src/util/collections';
import type { TextWidth } from '../src/view/layout/cards';
import { PAPER, type Palette, type Rgb } from '../src/view/look';

/** The editor sets a class on the body for the kind of theme, and its colours as the root's style. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ['class'] });
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
}

/** In a browser, marks the body as the editor would, from the system's preferences. */
export function followSystemTheme(): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const contrast = matchMedia('(prefers-contrast: more), (forced-colors: active)');
  const apply = (): void => {
    const [plain, strong] = dark.matches ? ['dark', 'high-contrast'] : ['light', 'high-contrast-light'];
    const kind = `vscode-${contrast.matches ? strong : plain}`;
    document.body.dataset.vscodeThemeKind = kind;
    document.body.className = `standalone ${kind}`;
  };
  dark.onchange = contrast.onchange = apply;
  apply();
}

/** A canvas knows no style variables, so their values are read. */
export function currentPalette(): Palette {
  const style = getComputedStyle(document.body);
  const probe = new OffscreenCanvas(1, 1).getContext('2d');
  const colourOf = (name: 'background' | 'foreground' | 'dependency' | 'dependent' | 'cycle' | 'added'): Rgb => {
    if (!probe) return PAPER[name];
    // The canvas gives any colour back as #rrggbb or rgba(r, g, b, a).
    probe.fillStyle = style.getPropertyValue(`--${name}-colour`);
    const value = probe.fillStyle;
    const channels = value.startsWith('#') ? value.match(/\w\w/g)?.map((hex) => `0x${hex}`) : value.match(/\d+/g);
    return [Number(channels?.[0]), Number(channels?.[1]), Number(channels?.[2])];
  };
  return {
    background: colourOf('background'),
    foreground: colourOf('foreground'),
    dependency: colourOf('dependency'),
    dependent: colourOf('dependent'),
    cycle: colourOf('cycle'),
    added: colourOf('added'),
    highContrast: document.body.className.includes('high-contrast'),
    font: style.fontFamily,
  };
}

/** Tells benchmarks and tests that a drawing is finished. */
export function markDrawn(): void {
  performance.mark('buildmap:drawn');
}

const measurers = new Map<string, TextWidth>();

/** The same function for as long as the font is the same. */
export function currentTextWidth(): TextWidth {
  const font = getComputedStyle(document.body).fontFamily;
  return memoized(measurers, font, (): TextWidth => {
    const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
    const widths = new Map<string, number>();
    const measure = (text: string, size: number): number =>
      Object.assign(context, { font: `${size}px ${font}` }).measureText(text).width;
    return (text, size) => memoized(widths, `${size} ${text}`, () => measure(text, size));
  });
}
