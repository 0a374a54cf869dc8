import { LIMITS } from '../model/limits';
import type { Source } from '../model/source';
import type { XmlElement } from './element';
import type { Entities } from './entities';
import { closingTagEnd, isSelfClosing, readStartTag, type OpenElement } from './start-tag';

const BLANKS = /[ \n\t\r]*/y;

function skipBlanks(text: string, start: number): number {
  BLANKS.lastIndex = start;
  return BLANKS.test(text) ? BLANKS.lastIndex : start;
}

/**
 * A shortcut for the usual descriptor: sound, and with only elements, comments and plain text. It gives the same tree
 * as `buildTree` in a quarter of the time, and leaves any other document to that by returning undefined.
 */
export function plainTree(source: Source, bodyStart: number, entities: Entities): XmlElement | undefined {
  const { text } = source;
  let open: OpenElement | undefined;
  let depth = 0;
  for (let offset = bodyStart; ;) {
    if (!open?.text && text.charCodeAt(offset) <= 32) offset = skipBlanks(text, offset);
    const tag = text[offset] === '<' ? offset : text.indexOf('<', offset);
    if (tag < 0) return undefined;
    if (open && tag > offset) {
      const run = text.slice(offset, tag);
      if (run.includes('&')) return undefined;
      open.text += run.includes('\r') ? run.replace(/\r\n?/g, '\n') : run;
    }

    if (text[tag + 1] === '!') {
      const commentEnd = text.startsWith('<!--', tag) ? text.indexOf('-->', tag + 4) : -1;
      if (commentEnd < 0) return undefined;
      offset = commentEnd + 3;
    } else if (open && text[tag + 1] === '/') {
      offset = open.end = closingTagEnd(open, tag);
      if (!offset) return undefined;
      if (open.text) open.text = open.text.trim();
      if (!open.parent) return open;
      open = open.parent;
      depth--;
    } else {
      const element = readStartTag(source, tag, open, entities);
      if (!element || depth >= LIMITS.nestingDepth) return undefined;
      offset = element.end;
      if (open?.children.length) (open.children as XmlElement[]).push(element);
      else if (open) open.children = [element];
      if (!isSelfClosing(element)) {
        open = element;
        depth++;
      } else if (!open) return element;
    }
  }
}
