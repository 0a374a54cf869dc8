import { allArrows, allBoxes, arrowLabel, strokeOf, type Arrow, type Box, type Frame } from '../view/boxes';
import { indented } from './markup';

/** Mermaid finds HTML, Markdown, formulas and directives even in quotes, so all but plain characters become codes. */
export function quoted(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} .,/\u00B7\u2013-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}

export function mermaidText(root: Frame): string {
  const boxes = allBoxes(root);
  const ids = new Map(boxes.map((box, number) => [box, `n${number}`]));

  function boxLines(box: Box): string[] {
    const label = quoted(box.kind === 'project' ? box.name : `${box.name} · ${box.caption}`);
    if (!box.inside) return [`${ids.get(box)}${box.kind === 'group' ? `[[${label}]]` : `[${label}]`}`];
    return [`subgraph ${ids.get(box)}[${label}]`, ...indented(box.inside.boxes.flatMap(boxLines)), 'end'];
  }

  function arrowLine(arrow: Arrow): string {
    const stroke = strokeOf(arrow);
    const label = arrowLabel(arrow) || { solid: '', dashed: 'test', dotted: 'non-binding' }[stroke];
    const line = arrow.inCycle ? '==>' : stroke === 'solid' ? '-->' : '-.->';
    return `${ids.get(arrow.from)} ${line}${label && `|${quoted(label)}|`} ${ids.get(arrow.to)}`;
  }

  const marked = boxes.filter(({ inCycle }) => inCycle).map((box) => ids.get(box));
  const styles = marked.length
    ? ['classDef cycle stroke:#d71e14,stroke-width:2px', `class ${marked.join(',')} cycle`]
    : [];
  const body = [...root.boxes.flatMap(boxLines), ...allArrows(root).map(arrowLine), ...styles];
  return ['flowchart TD', ...indented(body), ''].join('\n');
}
