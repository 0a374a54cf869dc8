import { XMLParser, type X2jOptions } from 'fast-xml-parser';
import { LIMITS } from '../model/limits';
import { messageOf } from '../model/problem';
import type { Source } from '../model/source';
import { diagnose } from './diagnose';
import type { XmlElement } from './element';
import type { Entities } from './entities';
import { XmlFault } from './fault';
import { endsWithClosingTag, isSelfClosing, readStartTag, type OpenElement } from './start-tag';

export interface TreeOptions {
  readonly entities: Entities;
  /** The elements that the external entity `name`, used at `offset`, stands for. */
  include(name: string, parent: XmlElement, offset: number): readonly XmlElement[];
}

type ParsedNode = Record<string | symbol, unknown>;

const ELEMENT = 'e';
const TEXT = '#text';
const CDATA = '#cdata';

// The parser gives structure, text and ranges. It has no ranges for attributes, decodes few entities and refuses
// names such as `constructor`, so those three are taken from the source.
const PARSER_OPTIONS: X2jOptions = {
  preserveOrder: true,
  captureMetaData: true,
  jPath: false,
  ignoreAttributes: true,
  ignoreDeclaration: true,
  ignorePiTags: true,
  parseTagValue: false,
  processEntities: false,
  // Without one, the parser sets up a decoder of its own for every document.
  entityDecoder: {
    decode: (text) => text,
    reset() {},
    setXmlVersion() {},
    addInputEntities() {},
    setExternalEntities() {},
  },
  trimValues: false,
  cdataPropName: CDATA,
  maxNestedTags: LIMITS.nestingDepth,
  // The parser tells `<empty/>` by the slash that it leaves on the name.
  transformTagName: (name) => (name.endsWith('/') ? `${ELEMENT}/` : ELEMENT),
};

const RANGE = XMLParser.getMetaDataSymbol() as symbol;
const keepingBlanks = new XMLParser(PARSER_OPTIONS);
const droppingBlanks = new XMLParser({
  ...PARSER_OPTIONS,
  tagValueProcessor: (_, text) => (text.trim() ? undefined : ''),
});

/** Indentation would be half of all nodes. Text that is only white space counts only between CDATA sections. */
function parse(text: string): ParsedNode[] {
  return (text.includes('<![CDATA[') ? keepingBlanks : droppingBlanks).parse(text) as ParsedNode[];
}

/** Builds elements and checks on the way that they are well formed, which spares sound files the validator's pass. */
class TreeBuilder {
  constructor(
    private readonly source: Source,
    private readonly bodyStart: number,
    private readonly options: TreeOptions,
  ) {}

  build(parent: XmlElement | undefined): XmlElement[] {
    let nodes: ParsedNode[];
    try {
      nodes = parse(this.source.text.slice(this.bodyStart));
    } catch (error) {
      if (messageOf(error).startsWith('Comment is not closed')) {
        throw new XmlFault('a comment is never closed', this.source, this.source.text.lastIndexOf('<!--'));
      }
      if (!messageOf(error).includes('Maximum nested tags')) throw this.malformed(messageOf(error), this.bodyStart);
      throw new XmlFault(`elements nest past the limit of ${LIMITS.nestingDepth} levels`, this.source, this.bodyStart);
    }
    return nodes.filter((node) => ELEMENT in node).map((node) => this.element(node, parent));
  }

  private malformed(cause: string, offset: number): XmlFault {
    return diagnose(this.source, this.bodyStart, new XmlFault(cause, this.source, offset));
  }

  private element(node: ParsedNode, parent: XmlElement | undefined): XmlElement {
    const { source, bodyStart } = this;
    const range = node[RANGE] as { startIndex: number; endIndex?: number };
    const start = bodyStart + range.startIndex;
    const element = readStartTag(source, start, parent, this.options.entities);
    if (!element) throw this.malformed('a tag is malformed, or a bare < is not written &lt;', start);
    if (isSelfClosing(element)) return element;
    const contentStart = element.end;
    element.end = bodyStart + (range.endIndex ?? 0);
    if (element.end <= contentStart || !endsWithClosingTag(element)) {
      throw this.malformed(`<${element.name}> is never closed`, start);
    }
    this.readContent(element, node[ELEMENT] as ParsedNode[], contentStart);
    return element;
  }

  private readContent(element: OpenElement, nodes: readonly ParsedNode[], contentStart: number): void {
    const children: XmlElement[] = [];
    let text = '';
    let offset = contentStart;
    for (const node of nodes) {
      const raw = node[TEXT] as string | undefined;
      if (raw !== undefined) {
        if (!raw.includes('&')) {
          text += raw;
          continue;
        }
        text += this.options.entities.expand(raw, this.source, offset);
        for (const [, name = ''] of raw.matchAll(/&([^\s&;]+);/g)) {
          for (const included of this.options.include(name, element, offset)) children.push(included);
        }
      } else if (ELEMENT in node) {
        const inner = this.element(node, element);
        children.push(inner);
        offset = inner.end;
      } else {
        text += ((node[CDATA] as ParsedNode[] | undefined)?.[0]?.[TEXT] as string | undefined) ?? '';
      }
    }
    if (children.length) element.children = children;
    element.text = text.trim();
  }
}

/** The top-level elements of `source` from `bodyStart` on. Throws an `XmlFault`. */
export function buildTree(source: Source, bodyStart: number, options: TreeOptions, parent?: XmlElement): XmlElement[] {
  return new TreeBuilder(source, bodyStart, options).build(parent);
}
