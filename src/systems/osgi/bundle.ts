import type { FileReader } from '../../model/facts';
import type { Problem } from '../../model/problem';
import type { Declaration } from '../../model/workspace';
import { locationOf } from '../../xml/element';
import { clausesOf, headerNamed, readManifest, type Clause, type Header, type Item } from './manifest';
import { offeredVersion, osgiDeclaration, type Namespace, type Need, type Offer, type Unit } from './unit';
import { parseRange } from './version';

/** The headers that declare needs. A declaration's kind is its header's name. */
export const NEED_HEADERS = new Map<string, Namespace>([
  ['fragment-host', 'bundle'],
  ['require-bundle', 'bundle'],
  ['import-package', 'package'],
]);

function packageVersion({ parameters }: Clause): string | undefined {
  return parameters.get('version') ?? parameters.get('specification-version');
}

function needsIn(header: Header, namespace: Namespace): Need[] {
  return clausesOf(header).flatMap((clause) => {
    const { names, parameters } = clause;
    const asked = (namespace === 'package' ? packageVersion(clause) : parameters.get('bundle-version')) ?? '';
    const flags: Partial<Declaration> = {
      exported: parameters.get('visibility:') === 'reexport' || parameters.get('reprovide') === 'true',
      removable: header.name !== 'fragment-host',
    };
    return names.map((name) => ({
      namespace,
      name: name.text,
      asked,
      accepts: parseRange(asked),
      parameters,
      declaration: osgiDeclaration(header.name, names.length > 1 ? name : clause, flags),
    }));
  });
}

function exportsIn(header: Header | undefined): Offer[] {
  return clausesOf(header).flatMap((clause) => {
    const version = offeredVersion(packageVersion(clause));
    return clause.names.map(({ text }): Offer => ({
      namespace: 'package',
      name: text,
      version,
      parameters: clause.parameters,
    }));
  });
}

function openQuoteProblems({ source, start, end, name }: Header): Problem[] {
  const isRead = NEED_HEADERS.has(name) || name === 'export-package';
  if (!isRead || source.text.slice(start, end).split('"').length % 2) return [];
  const message = 'A quote in this header is not closed, so all that follows it counts as one value';
  return [{ severity: 'warning', code: 'open-quote', message, location: { source, start, end } }];
}

/** Gives nothing for the manifest of a plain jar. */
export const readBundle: FileReader<Unit> = (source) => {
  const { value: headers, problems } = readManifest(source);
  const firstName = (header: string): Item | undefined => clausesOf(headerNamed(headers, header))[0]?.names[0];
  const name = firstName('bundle-symbolicname');
  if (!headers || !name) return { value: undefined, problems };

  const value: Unit = {
    namespace: 'bundle',
    name: name.text,
    version: offeredVersion(firstName('bundle-version')?.text),
    location: locationOf(name),
    exports: exportsIn(headerNamed(headers, 'export-package')),
    needs: [...NEED_HEADERS].flatMap(([headerName, namespace]) => {
      const header = headerNamed(headers, headerName);
      return header ? needsIn(header, namespace) : [];
    }),
    host: firstName('fragment-host')?.text,
    hasExtensibleApi: firstName('eclipse-extensibleapi')?.text === 'true',
  };
  return { value, problems: headers.flatMap(openQuoteProblems) };
};
