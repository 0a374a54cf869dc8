import type { Box } from '../boxes';
import { MARKS } from '../marks';
import { CAPTION_FONT_SIZE, clamp, HEADER_HEIGHT, LABEL_FONT_SIZE, sum, type Card, type Size } from './geometry';

export const FRAME_PADDING = 12;
export const CARD_HEIGHTS = { oneLine: 26, twoLines: 42 };
const TEXT_PADDING = 10;
const CAPTION_GAP = 8;

export type TextWidth = (text: string, fontSize: number) => number;

/** Where there is no browser to ask. It errs on the wide side. */
export const estimatedWidth: TextWidth = (text, fontSize) =>
  sum([...text].map((character) => (character > '\u2e7f' ? 1 : /[A-Zmw@]/.test(character) ? 0.75 : 0.56))) * fontSize;

/** A larger group has a wider card. */
const widthBySize = ({ members }: Box): number => clamp(17 * Math.sqrt(members.length), 56, 230);

function titleOf({ label, inside, kind, inCycle, mark }: Box): string {
  return `${inside && kind === 'group' ? '▾ ' : ''}${inCycle ? '↻ ' : ''}${mark ? `${MARKS[mark].sign} ` : ''}${label}`;
}

/** A caption stands under the title, or beside it on an open group and on a `flat` card. */
export function cardOf(box: Box, inner: Size | undefined, flat: boolean, textWidth: TextWidth): Card {
  const texts = { title: titleOf(box), caption: (flat && !inner ? box.briefCaption : undefined) ?? box.caption ?? '' };
  const [title, caption] = [textWidth(texts.title, LABEL_FONT_SIZE), textWidth(texts.caption, CAPTION_FONT_SIZE)];
  if (caption && !inner && !flat) {
    return {
      width: Math.ceil(Math.max(Math.max(title, caption) + 2 * TEXT_PADDING, widthBySize(box))),
      height: CARD_HEIGHTS.twoLines,
      title: { text: texts.title, x: 0, y: -7 },
      caption: { text: texts.caption, x: 0, y: 9 },
    };
  }
  const line = title + (caption && CAPTION_GAP + caption);
  const width = Math.ceil(
    Math.max(line + 2 * TEXT_PADDING, inner ? inner.width + 2 * FRAME_PADDING : widthBySize(box)),
  );
  const height = inner ? HEADER_HEIGHT + inner.height + FRAME_PADDING : CARD_HEIGHTS.oneLine;
  const y = inner ? (HEADER_HEIGHT - height) / 2 : 0;
  return {
    width,
    height,
    title: { text: texts.title, x: (title - line) / 2, y },
    caption: { text: texts.caption, x: (line - caption) / 2, y: y + 0.5 },
  };
}
