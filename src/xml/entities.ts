import { decodeHTMLStrict } from 'entities/decode';
import { LIMITS } from '../model/limits';
import type { Source } from '../model/source';
import { grouped } from '../util/wording';
import { XmlFault } from './fault';

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const REFERENCE = /&(?:#(\d+);|#x([\da-fA-F]+);|([^\s&;<#]+);)?/g;
const DECLARATION =
  /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(SYSTEM\s+|PUBLIC\s+(?:"[^"]*"|'[^']*')\s+)?(?:"([^"]*)"|'([^']*)')/g;

/** The entities of one document, with what is left of its allowance for expanding them. */
export class Entities {
  private readonly values = new Map<string, string>();
  private readonly addresses = new Map<string, string>();
  private allowance: number = LIMITS.expandedCharacters;

  declareAll(doctype: string): void {
    for (const [, name, external, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
      if (name === undefined || this.values.has(name) || this.addresses.has(name)) continue;
      (external ? this.addresses : this.values).set(name, doubleQuoted ?? singleQuoted ?? '');
    }
  }

  /** The file that an external entity names, as written. */
  addressOf(name: string): string | undefined {
    return this.addresses.get(name);
  }

  spend(characters: number, depth: number, source: Source, offset: number): void {
    this.allowance -= characters + 1;
    if (depth > LIMITS.expansionDepth) {
      const cause = `an entity refers to itself, or entities nest past the limit of ${LIMITS.expansionDepth} levels`;
      throw new XmlFault(cause, source, offset);
    }
    if (this.allowance < 0) {
      const limit = grouped(LIMITS.expandedCharacters);
      throw new XmlFault(`its entities expand past the limit of ${limit} characters`, source, offset);
    }
  }

  /** Replaces the references in text that stands at or after `offset`. External entities become nothing. */
  expand(raw: string, source: Source, offset: number, depth = 0): string {
    return raw.replace(REFERENCE, (reference, decimal?: string, hexadecimal?: string, name?: string, at = 0) => {
      const place = (): number =>
        Math.max(offset, source.text.indexOf(raw.slice(at, at + 12).split('\n')[0] ?? '', offset));
      if (name === undefined) {
        const codePoint = decimal ? Number(decimal) : parseInt(hexadecimal ?? '', 16);
        if (codePoint > 0 && codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
        const cause = reference === '&' ? 'a bare & must be written &amp;' : `${reference} is no character`;
        throw new XmlFault(cause, source, place());
      }
      const predefined = PREDEFINED.get(name);
      if (predefined) return predefined;
      const value = this.values.get(name);
      if (value !== undefined) {
        this.spend(value.length, depth, source, offset);
        return this.expand(value, source, offset, depth + 1);
      }
      if (this.addresses.has(name)) return '';
      // Maven's parser knows HTML's entities without a DTD.
      const html = decodeHTMLStrict(reference);
      if (html === reference) throw new XmlFault(`the entity ${reference} is not defined`, source, place());
      return html;
    });
  }
}
