/** Whether a chain leads from one node to another. A node leads to itself. */
export function leadsTo<Node>(from: Node, to: Node, targetsOf: (node: Node) => Iterable<Node>): boolean {
  const seen = new Set([from]);
  for (const node of seen) {
    if (node === to) return true;
    for (const next of targetsOf(node)) seen.add(next);
  }
  return false;
}
