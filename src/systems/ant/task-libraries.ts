import type { Dialect } from '../../model/library';
import { namespaceOf, type XmlElement } from '../../xml/element';
import { valueOf, writtenValue, type Task } from './task';

interface TaskLibrary {
  readonly dialect: Dialect;
  /** Matches its namespace, and the resource by which a `typedef` binds it to another. */
  readonly mark?: RegExp;
  /** In lower case. */
  readonly names: readonly string[];
  /** Those of its names that are also written without a namespace. */
  readonly bareNames?: readonly string[];
}

const words = (text: string): string[] => text.split(' ');

const LIBRARIES: readonly TaskLibrary[] = [
  {
    dialect: 'maven-ant-tasks',
    mark: /maven[-./]artifact[-./]ant/,
    names: words('dependencies pom writepom install deploy localrepository remoterepository authentication proxy'),
  },
  {
    dialect: 'resolver-ant-tasks',
    mark: /(resolver|aether)[./]ant/,
    names: words(
      'resolve dependencies dependency pom install deploy artifact artifacts localrepo remoterepo remoterepos authentication proxy settings',
    ),
  },
  {
    dialect: 'mercury',
    mark: /mercury[./]ant/,
    names: words('resolve write dependencies config repo repository auth localrepository remoterepository'),
    bareNames: words('dep deps dependencyset'),
  },
  {
    dialect: 'ivy-inline',
    mark: /ivy[./]ant/,
    names: words('resolve retrieve cachepath cachefileset settings configure'),
  },
  { dialect: 'ant-libraries', names: [], bareNames: words('libraries mavenrepository') },
  {
    dialect: 'antlion',
    names: [],
    bareNames: words('librarydef urlrepository library-urlrepository library-mavenrepository library-repositoryset'),
  },
];

const ALL_NAMES = new Set(LIBRARIES.flatMap(({ names, bareNames = [] }) => [...names, ...bareNames]));

/** Tells which library a task belongs to, by the URI of its namespace and the `typedef`s met so far. */
export class TaskLibraries {
  private readonly resourcesByUri = new Map<string, string>();
  /** Ivy's tasks under names of the build's own, such as `ivy-retrieve`. */
  private readonly ivyNames = new Map<string, string>();

  bind(typedef: Task): void {
    const uri = valueOf(typedef, 'uri') ?? '';
    const resource = valueOf(typedef, 'resource', 'file');
    const bound = this.resourcesByUri.get(uri) ?? '';
    if (resource && !bound.includes(resource)) this.resourcesByUri.set(uri, `${bound} ${resource}`);
    const ivyTask = /ivy\.ant\.Ivy(\w+)$/.exec(valueOf(typedef, 'classname') ?? '')?.[1];
    if (ivyTask) this.ivyNames.set(valueOf(typedef, 'name') ?? '', ivyTask.toLowerCase());
  }

  /** Most of Ivy's tasks work on an `ivy.xml`, and declare nothing. A preset may get the rest from its call. */
  mayDeclare(element: XmlElement, holder: XmlElement): boolean {
    const identity = this.identify(element);
    if (identity?.dialect !== 'ivy-inline') return !!identity;
    if (identity.name === 'settings' || identity.name === 'configure') return false;
    return holder.name === 'presetdef' || element.children.length > 0 || writtenValue(element, 'inline') !== undefined;
  }

  identify(element: XmlElement): { dialect: Dialect; name: string } | undefined {
    const ivyName = this.ivyNames.get(element.name);
    if (ivyName) return { dialect: 'ivy-inline', name: ivyName };
    const name = element.name.toLowerCase();
    if (!ALL_NAMES.has(name)) return undefined;
    const uri = namespaceOf(element) ?? '';
    const origin = uri + (this.resourcesByUri.get(uri) ?? '');
    const library = LIBRARIES.find(
      ({ mark, names, bareNames }) =>
        (names.includes(name) && mark?.test(origin)) ||
        (bareNames?.includes(name) && (!uri || (mark ?? /antlion|tools\.ant/).test(origin))),
    );
    return library && { dialect: library.dialect, name };
  }
}
