import type { FileTexts } from '../support/memory-files';
import { dependency, mavenProject } from './projects';

interface Need {
  readonly name: string;
  readonly flavour: 'plain' | 'optional' | 'test' | 'runtime';
  readonly excluded?: string;
}

export interface Reactor {
  readonly texts: FileTexts;
  /** A module with sources, one that needs it, and the first one's POM with a dependency on the second. */
  readonly mistakes: { low: string; high: string; pom: FileTexts }[];
}

const FLAVOURS = {
  plain: '',
  optional: '<optional>true</optional>',
  test: '<scope>test</scope>',
  runtime: '<scope>runtime</scope>',
};
const LIBRARIES = ['guava', 'slf4j-api', 'hawtbuf'];

const elementOf = ({ name, flavour, excluded }: Need) =>
  dependency(
    name,
    FLAVOURS[flavour] +
      (excluded
        ? `<exclusions><exclusion><groupId>g</groupId><artifactId>${excluded}</artifactId></exclusion></exclusions>`
        : ''),
  );

/**
 * A Maven reactor that compiles. Each module's code uses most of what it declares and some of what that brings, names
 * others in strings, and imports from libraries that come from nobody knows where. Every sixth module only packs others.
 */
export function randomReactor(seed: number, size: number): Reactor {
  let state = seed * 7919;
  const below = (bound: number) => (state = (state * 48271) % 2147483647) % bound;
  const pick = <T>(items: readonly T[]) => items[below(items.length)]!;
  const texts: FileTexts = {};
  const needsOf = new Map<string, Need[]>();
  const poms = new Map<string, (...more: string[]) => FileTexts>();
  const coded: string[] = [];

  /** As Maven has it: the nearest way to a module decides what comes with it. */
  function classPath(needs: readonly Need[]): string[] {
    const narrowed = needs.filter(({ flavour }) => flavour === 'test' || flavour === 'runtime');
    const ways = new Map(needs.filter((need) => !narrowed.includes(need)).map((need) => [need.name, [need.excluded]]));
    for (const [name, exclusions] of ways) {
      for (const { name: next, flavour, excluded } of needsOf.get(name)!) {
        const isHeld = exclusions.includes(next) || narrowed.some((need) => need.name === next);
        if (flavour === 'plain' && !isHeld && !ways.has(next)) ways.set(next, [...exclusions, excluded]);
      }
    }
    return [...ways.keys()];
  }

  for (let index = 0; index < size; index++) {
    const name = `m${index}`;
    const packs = index % 6 === 5;
    const earlier = [...needsOf.keys()];
    const targets = new Set(index ? Array.from({ length: 2 + below(3) }, () => pick(below(8) ? coded : earlier)) : []);
    const needs = [...targets].map((target): Need => ({
      name: target,
      flavour: packs || below(4) ? 'plain' : pick(['optional', 'test', 'runtime'] as const),
      excluded: below(5) ? undefined : pick(earlier),
    }));
    const libraries = LIBRARIES.filter(() => !below(4)).map((library) => dependency(library, '', 'org.lib'));
    const packaging = packs ? '<packaging>pom</packaging>' : '';
    poms.set(name, (...more) => mavenProject(name, [...more, ...needs.map(elementOf), ...libraries], packaging));
    Object.assign(texts, poms.get(name)!());
    needsOf.set(name, needs);
    if (packs) continue;

    const visible = classPath(needs).filter((other) => coded.includes(other));
    for (let file = 0; file < 8; file++) {
      const used = visible.filter((other) => below(10) < (targets.has(other) ? 6 : 1));
      const fields = used.map((other) => `private ${other}.Type${below(8)} ${other}Field;`);
      const mention = below(30) ? '' : `String plugin = "m${below(size)}.Type0";`;
      const imports = libraries.length && !below(4) ? 'import org.fusesource.Buffer;' : '';
      texts[`${name}/src/main/java/${name}/Type${file}.java`] =
        `package ${name}; ${imports} public class Type${file} { ${fields.join(' ')} ${mention} }`;
    }
    const tested = needs.filter((need) => need.flavour === 'test' && coded.includes(need.name));
    texts[`${name}/src/test/java/Check.java`] =
      `class Check { ${tested.map((need) => `${need.name}.Type0 ${need.name}Field;`).join(' ')} }`;
    coded.push(name);
  }

  const mistakes = coded.flatMap((high) => {
    const lows = new Set([high]);
    for (const low of lows) for (const need of needsOf.get(low)!) if (need.flavour !== 'test') lows.add(need.name);
    const low = pick([...lows].filter((each) => coded.includes(each)));
    return low === high ? [] : { low, high, pom: poms.get(low)!(high) };
  });
  return { texts, mistakes };
}
