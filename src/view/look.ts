import { standsOut, type Arrow, type Box, type Role } from './boxes';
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
  /** A stronger arrow lies over a weaker one. */
  readonly strength: 'quiet' | 'plain' | 'strong';
  readonly line: string;
  readonly width: number;
  readonly text: string;
}

/** `share` of `colour` over `base`. Mixed colours are opaque, so lines that merge do not darken. */
export function mixed(base: Rgb, colour: Rgb, share = 1): string {
  const channels = base.map((value, place) => Math.round(value + ((colour[place] ?? 0) - value) * share));
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

interface RoleLook {
  readonly colour?: 'dependency' | 'dependent' | 'foreground';
  /** Of a box: how much of its colour its fill and its border have, and the border's width. */
  readonly box: readonly [tint: number, border: number, width: number];
  /** Of an arrow: how much of its colour it has, and its least width. */
  readonly arrow: readonly [share: number, width: number];
}

const DIRECT = { box: [0.28, 1, 2], arrow: [1, 2] } as const;
const INDIRECT = { box: [0.07, 0.6, 1], arrow: [0.42, 1] } as const;
const ROLES: Record<Role, RoleLook> = {
  plain: { box: [0.07, 0.4, 1], arrow: [0.55, 1.1] },
  partly: { box: [0.05, 0.35, 1], arrow: [0.3, 1] },
  faded: { box: [0.03, 0.18, 1], arrow: [0.14, 1] },
  selected: { colour: 'foreground', box: [0.16, 1, 2.5], arrow: [1, 3] },
  dependency: { colour: 'dependency', ...DIRECT },
  dependent: { colour: 'dependent', ...DIRECT },
  indirectDependency: { colour: 'dependency', ...INDIRECT },
  indirectDependent: { colour: 'dependent', ...INDIRECT },
  changed: { colour: 'dependent', ...DIRECT, box: [0.45, 1, 2.5] },
  affected: { colour: 'dependent', ...INDIRECT, box: [0.13, 0.8, 1] },
};
const IN_AREA = [0.17, 0.75, 1] as const;
const UNIFORM_HUE: Rgb = [85, 135, 200];
const QUIET_ARROW = [0.17, 1] as const;

export function boxLook(box: Box, role: Role, palette: Palette): BoxLook {
  const { background, foreground, highContrast } = palette;
  const mark = box.mark && MARKS[box.mark];
  // While something is lit, blue and orange mean only that.
  const area = role === 'plain' || (role === 'selected' && box.inside) ? AREA_HUES[box.area ?? -1] : undefined;
  const look = box.inside ? ROLES.plain : mark ? { ...DIRECT, colour: mark.colour } : ROLES[role];
  const demand = role === 'plain' ? box.demand : undefined;
  const hue = look.colour ? palette[look.colour] : (area ?? (demand === undefined ? foreground : UNIFORM_HUE));
  const graded = demand === undefined ? look.box : ([0.06 + 0.36 * demand, 0.5 + 0.5 * demand, 1] as const);
  const [tint, border, width] = look.colour ? look.box : area ? IN_AREA : graded;
  const alarms = box.inCycle && !box.inside && role !== 'selected';
  const isHollow = highContrast || mark?.absent === true || box.kind === 'library';
  const ink = look === ROLES.faded ? (highContrast ? 0.65 : 0.5) : 1;
  const outline =
    role === 'selected' ? mixed(background, foreground) : alarms ? mixed(background, palette.cycle, ink) : undefined;
  return {
    fill: mixed(background, hue, isHollow ? 0 : box.inside ? tint * 0.3 : tint),
    border: outline ?? mixed(background, hue, highContrast ? ink : box.inside ? border * 0.7 : border),
    borderWidth:
      box.pinned || (role === 'selected' && !box.inside) ? ROLES.selected.box[2] : Math.max(width, alarms ? 1.75 : 0),
    borderStyle: mark?.absent ? 'dashed' : 'solid',
    text: mixed(background, foreground, ink),
    caption: mixed(background, foreground, highContrast ? ink : ink * 0.75),
  };
}

/** Outside a cycle, an arrow that does not point down is the lesser way between groups, or a non-binding need. */
export function arrowLook(arrow: Arrow, role: Role, palette: Palette, isUpward: boolean): ArrowLook {
  const { background, foreground, highContrast } = palette;
  const { inCycle, mark, minor, links, to } = arrow;
  const { colour, arrow: ofRole } = ROLES[role];
  const own = role === 'selected' ? undefined : inCycle ? palette.cycle : mark && palette[MARKS[mark].colour];
  const isLesser = role === 'plain' && (minor === true || isUpward);
  const [share, width] = own && role !== 'faded' ? [1, 1.6] : isLesser ? QUIET_ARROW : ofRole;
  const strength = share === 1 ? 'strong' : role === 'plain' && !isLesser ? 'plain' : 'quiet';
  // Arrows that merge have one head, and its colour makes them easy to follow.
  const area =
    role === 'plain' && !own && !highContrast && !arrow.fansOut && to.kind === 'group'
      ? AREA_HUES[to.area ?? -1]
      : undefined;
  const hue = own ?? area ?? (colour ? palette[colour] : foreground);
  const weight = strength === 'quiet' ? 0 : Math.min(1.8, Math.log10(Math.max(1, links.length)) * 0.8);
  return {
    strength,
    line: mixed(background, hue, Math.min(1, share * (highContrast ? 2.2 : area ? 1.75 : 1))),
    width: standsOut(arrow) || role === 'selected' ? 3 : width + weight,
    text: mixed(background, area ? foreground : hue, Math.min(1, share + 0.3)),
  };
}
