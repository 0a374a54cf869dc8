/** Matches a sequence in which `star` stands for any run of items. It returns only to the last star, and so cannot take long. */
function matchesRun<T>(
  pattern: ArrayLike<T>,
  items: ArrayLike<T>,
  star: T,
  fits: (part: T, item: T) => boolean,
): boolean {
  let [part, item] = [0, 0];
  let retry: { part: number; item: number } | undefined;
  while (item < items.length) {
    if (pattern[part] === star) retry = { part: ++part, item };
    else if (part < pattern.length && fits(pattern[part] as T, items[item] as T)) [part, item] = [part + 1, item + 1];
    else if (retry) [part, item] = [retry.part, ++retry.item];
    else return false;
  }
  while (pattern[part] === star) part++;
  return part === pattern.length;
}

const matchesName = (pattern: string, name: string): boolean =>
  matchesRun(pattern, name, '*', (mark, character) => mark === '?' || mark === character);

/** Ant's patterns know only `*`, `?` and `**`. What a glob library takes for groups and classes are plain characters. */
export function patternTest(pattern: string): (path: string) => boolean {
  const parts = pattern.split('/');
  // Most paths fail on the plain start or end, which is far quicker to see.
  const plain = pattern.split(/\/?[*?]+\/?/);
  const [start = '', end = ''] = [plain[0], plain.at(-1)];
  return (path) =>
    path.startsWith(start) && path.endsWith(end) && matchesRun(parts, path.split('/'), '**', matchesName);
}
