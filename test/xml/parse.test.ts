import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/model/limits';
import { positionOf } from '../../src/model/source';
import { attribute, attributeNode, child, childText, contentOf, namespaceOf } from '../../src/xml/element';
import { decode } from '../../src/xml/encoding';
import { parseXml, type EntityLoader } from '../../src/xml/parse';
import { fuzz } from '../support/fuzz';
import { textAt } from '../support/workspace';

const parse = (text: string, load?: EntityLoader) => parseXml({ path: '/a.xml', text }, load);
const root = (text: string) => parse(text).value!;

function refusal(text: string, load?: EntityLoader) {
  const { value, problems } = parse(text, load);
  expect(value).toBeUndefined();
  expect(problems.map(({ code }) => code)).toEqual(['unreadable-file']);
  return `${positionOf(problems[0]!.location).line}: ${problems[0]!.message.replace('Cannot read this file: ', '')}`;
}

describe('a sound document', () => {
  it.each(['\n', '\r\n', '\r'])('has exact ranges with the line end %j', (lineEnd) => {
    const lines = [
      '<?xml version="1.0"?>',
      '<!-- é -->',
      '<a>',
      '  <b x = "1>2"',
      "  y='z'/>",
      '  <c >text</c >',
      '</a>',
    ];
    const a = root(lines.join(lineEnd));
    expect(a.children.map(textAt)).toEqual([`<b x = "1>2"${lineEnd}  y='z'/>`, '<c >text</c >']);
    expect(textAt(attributeNode(child(a, 'b'), 'y')!)).toBe('z');
    expect(textAt(contentOf(child(a, 'c')!)!)).toBe('text');
    expect(positionOf(child(a, 'c')!)).toEqual({ line: 6, column: 3 });
  });

  it.each([
    ['1.10', '1.10'],
    ['\n  padded \t', 'padded'],
    ['a<!-- no -->b', 'ab'],
    ['<![CDATA[a &amp; <b>]]>', 'a &amp; <b>'],
    ['a <![CDATA[b]]> c', 'a b c'],
    ['<![CDATA[a]]> <![CDATA[b]]>', 'a b'],
    ['&#233;&#xE9;&oslash;&amp;lt;', 'ééø&lt;'],
    ['a<?note x?>b', 'ab'],
  ])('reads the text %j', (written, text) => {
    expect(root(`<a>${written}</a>`).text).toBe(text);
  });

  it('decodes attributes, and turns their line breaks into spaces', () => {
    expect(attribute(root('<a conf="x-&gt;y;\r\n\tz&#10;"/>'), 'conf')).toBe('x->y;  z\n');
  });

  it('knows an element by its local name and its namespace', () => {
    const a = root('<p:a xmlns:p="urn:one" xmlns="urn:two"><p:b>1</p:b><c/></p:a>');
    expect([childText(a, 'b'), ...a.children.map(namespaceOf)]).toEqual(['1', 'urn:one', 'urn:two']);
  });

  it('takes any name', () => {
    const a = root('<a __proto__="1"><constructor>2</constructor><__proto__/><名前/></a>');
    expect([attribute(a, '__proto__'), ...a.children.map(({ name }) => name)]).toEqual([
      '1',
      'constructor',
      '__proto__',
      '名前',
    ]);
  });

  it('is not taken for a conflict by markers in a comment', () => {
    expect(root('<a><!--\n<<<<<<< HEAD\n--></a>').name).toBe('a');
  });

  it('is read with a warning when a comment comes before the declaration', () => {
    const { value, problems } = parse('<!-- licence -->\n<?xml version="1.0"?>\n<a/>');
    expect([value?.name, problems.map(({ code }) => code)]).toEqual(['a', ['late-xml-declaration']]);
  });
});

describe('entities', () => {
  const including =
    '<!DOCTYPE a [\n<!ENTITY v "1.&w;"> <!-- ]> -->\n<!ENTITY w "0">\n<!ENTITY e SYSTEM "e.xml">]>\n<a v="&v;"><b/>&e;<d/></a>';

  it('expand, and bring in elements that keep their own file', () => {
    const a = parse(including, (path) => ({ path, text: '<?xml version="1.0"?><c/>' })).value!;
    expect(attribute(a, 'v')).toBe('1.0');
    expect(a.children.map((each) => `${each.source.path} ${textAt(each)}`)).toEqual([
      '/a.xml <b/>',
      'e.xml <c/>',
      '/a.xml <d/>',
    ]);
  });

  it('are left out with a warning where nothing may load them', () => {
    const { value, problems } = parse(including);
    expect(value?.children).toHaveLength(2);
    expect(problems.map((problem) => `${problem.code} ${textAt(problem.location)}`)).toEqual(['entity-not-read &e;']);
  });

  it('may not include themselves', () => {
    expect(refusal(including, (path) => ({ path, text: '<c>&e;</c>' }))).toMatch(/refers to itself/);
    expect(refusal('<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>')).toMatch(/refers to itself/);
  });

  it.each(['ha', ''])('may not multiply %j past the limit', (seed) => {
    const levels = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
    expect(refusal(`<!DOCTYPE a [<!ENTITY e0 "${seed}">${levels.join('')}]><a>&e12;</a>`)).toMatch(
      /limit of 1,000,000/,
    );
  });
});

describe('a bad document gets one problem with its line and cause', () => {
  it.each([
    ['', /^1: it is empty/],
    ['<!-- nothing -->', /^1: it has no element/],
    ['\nhello', /^2: it is not XML/],
    ['<a>\n<<<<<<< HEAD\n<b/>\n=======\n<c/>\n>>>>>>> x\n</a>', /^2: it has an unresolved merge conflict/],
    ['<a>\n<b>\n</a>', /^3: .*closing tag.*b/],
    ['<a>\n<b></c>\n</a>', /^2: .*closing tag.*b/],
    ['<a>\n<b>\n<c>', /^3: the file ends inside <c>/],
    ['<a>\n<b>\n<c x="', /^3: /],
    ['<a>\n<b x=1/></a>', /^2: .*attribute/],
    ['<a>\n<b x="1" x="2"/></a>', /^2: the attribute x is repeated/],
    ['<a>\n<b/>\nR & D</a>', /^3: a bare & must be written/],
    ['<a>\n1 < 2</a>', /^2: /],
    ['<a>\n\n&nope;</a>', /^3: the entity &nope; is not defined/],
    ['<a/>\n<b/>', /^2: something follows the end of <a>/],
    ['<a/>\n</a>', /^2: something follows the end of <a>/],
    ['<a>\n<!-- open</a>', /^2: .*comment/i],
    ['<!DOCTYPE a [\n<a/>', /^1: the DOCTYPE is never closed/],
  ])('%j', (text, expected) => {
    expect(refusal(text)).toMatch(expected);
  });

  it.each([
    '<a password="top&hush;x"/>',
    '<a password="top"hush"/>',
    '<password>\ntop<hush</password>',
    '<password>a<hush>b</password>',
  ])('repeats no part of the password in %j', (text) =>
    expect(refusal(text)).toMatch(/^\d: the XML is malformed near a password(?!.*hush)/),
  );

  it('names the limit on nesting', () => {
    const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
    expect(root(nested(LIMITS.nestingDepth)).name).toBe('a');
    expect(refusal(nested(100_000))).toMatch(/limit of 500 levels/);
  });

  it('names the limit on elements', () => {
    expect(refusal(`<a>${'<b/>'.repeat(LIMITS.elementsPerFile)}</a>`)).toMatch(/limit of 250,000/);
  });
});

it('reads or refuses every damaged document', () => {
  const sample = `<?xml version="1.0" encoding="UTF-8"?>\r\n<!DOCTYPE a [<!ENTITY e "é">]><!-- c -->
<p:a xmlns:p="urn:x" b='&e;'><c>1 &amp; <![CDATA[<2>]]></c><?pi x?><d e="f"/><g><h>&#233;</h></g></p:a>`;
  fuzz(sample, (bytes) => {
    const { value, problems } = parse(decode(bytes).text);
    if (value) expect(textAt(value)).toMatch(/^<[^]*>$/);
    else expect(problems).toHaveLength(1);
  });
});
