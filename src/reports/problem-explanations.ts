interface Explanation {
  readonly title: string;
  readonly description: string;
  /** What to do about it. */
  readonly help: string;
}

const MEND_THE_LINE = 'The message names the cause; correct the line that it points at.';

/** From a code to its title, and what to do where the message does not say that by itself. */
const EXPLANATIONS: Readonly<Record<string, readonly [title: string, help?: string]>> = {
  cycle: [
    'Projects need each other in a cycle',
    '"buildmap cycles" shows the cheapest cut. To live with the cycle, list it under "acceptedCycles" in buildmap.json.',
  ],
  'accepted-cycle': ['A cycle that buildmap.json accepts', '"buildmap cycles" shows the cheapest cut.'],
  'accepted-cycle-gone': [
    'An accepted cycle is gone',
    'Remove its entry from buildmap.json, so that it cannot return.',
  ],
  'accepted-cycle-shrunk': [
    'An accepted cycle has shrunk',
    'Remove the projects that left it from its entry in buildmap.json.',
  ],
  'broken-rule': ['A dependency breaks a rule', 'Remove the dependency, or change the rule in buildmap.json.'],
  'idle-rule': ['A rule matches no project', 'Correct its globs in buildmap.json, or remove it.'],
  'unused-dependency': ['No source uses a dependency', 'Remove it, unless it is needed at run time.'],
  'unreadable-file': [
    'A build file cannot be read',
    'Mend the file. If it is test data, list its folder under "exclude" in buildmap.json.',
  ],
  'unreadable-folder': [
    'A folder cannot be listed',
    'Check its permissions, or list it under "exclude" in buildmap.json.',
  ],
  'bad-setting': ['buildmap.json has a wrong value or an unknown key'],
  'link-loop': [
    'A link leads back to a folder that holds it',
    'Remove the link, or list it under "exclude" in buildmap.json.',
  ],
  'late-xml-declaration': ['Something comes before the XML declaration', 'Move "<?xml" to the very start of the file.'],
  'entity-not-read': ['An external entity was not read', 'Let the entity name a file in the workspace.'],
  'missing-project': ['A project that is named is not in the workspace', 'Check it out, or remove the reference.'],
  'duplicate-name': [
    'Two projects have the same name',
    'Rename one, or list the copy under "exclude" in buildmap.json.',
  ],
  'near-miss': [
    'The workspace has a project at another version than is asked for',
    'Ask for the version in the workspace, unless a release is meant.',
  ],
  'unknown-version': [
    'A version names a property that is not set',
    'Set it in the build, or under "properties" in buildmap.json.',
  ],
  'unknown-name': [
    'A name holds a property that is not set',
    'Set it in the build, or under "properties" in buildmap.json.',
  ],
  drift: [
    'The descriptors of one project disagree',
    'Add the dependency to the descriptor that lacks it, or remove it from the other.',
  ],
  'invalid-reference': ['A project reference is empty or is a path'],
  'invalid-entry': ['Eclipse refuses an entry of .classpath'],
  'unordered-classpath': [
    'Eclipse does not order a project by its .classpath',
    'Give the project the Java nature and builder.',
  ],
  'invalid-version': ['A version or a range cannot be read'],
  'ambiguous-package': [
    'Several bundles export the same package',
    'Export it from one bundle, or tell the exports apart by version.',
  ],
  'parent-loop': ['A POM is its own ancestor'],
  'import-loop': ['A BOM imports itself'],
  'property-loop': ['A property refers to itself'],
  'unknown-profile': ['A profile that is asked for does not exist', 'Correct its id in -P or in buildmap.json.'],
  'repeated-module': ['A reactor lists a module twice', 'Remove one of the entries.'],
  'unreadable-settings': ["Maven's settings.xml cannot be read"],
  'built-too-late': [
    'Maven builds a processor or a BOM after a project that uses it',
    'Declare a dependency on it, or list its module earlier.',
  ],
  'order-by-luck': [
    'Only the order of the module list builds a processor or a BOM in time',
    'Declare a dependency on it, so that parallel builds keep the order.',
  ],
  'missing-parent': ['A parent POM was not found', '"buildmap fetch" downloads it.'],
  'missing-bom': ['A BOM was not found', '"buildmap fetch" downloads it.'],
  'unknown-jdk': [
    'A profile depends on the JDK, and none was found',
    'Set JAVA_HOME, or "java.version" under "properties" in buildmap.json.',
  ],
  'missing-import': ['An imported Ant file does not exist'],
  'missing-file': ['A file that a task loads does not exist'],
  'unknown-reference': ['An Ant reference names no element'],
  'build-too-large': [
    'An Ant build passes a limit, and is read only in part',
    'Look for properties, imports or macros that call themselves.',
  ],
  'ivy-not-valid': ['An Ivy file is not valid'],
  'ivy-unknown-conf': ['An Ivy configuration is not declared'],
  'ivy-incomplete': [
    'The name of an Ivy module cannot be worked out',
    'Set the properties that it names in the build, or under "properties" in buildmap.json.',
  ],
  'ivy-missing-include': ['A file that an Ivy file includes was not found'],
  'ivy-missing-parent': ['The parent of an Ivy file was not found'],
  'ivy-self-dependency': ['An Ivy module needs itself', 'Remove the dependency.'],
  'ivy-settings': ["Ivy's settings name an include or a resolver that is missing"],
  'self-dependency': ['A POM depends on itself', 'Remove the dependency, or move it out of the parent.'],
  'missing-version': ['A dependency has no version', 'Give it one, or manage it in a parent or a BOM.'],
  'range-excludes-project': ["A range does not allow the workspace's version of a project", 'Widen the range.'],
  'open-quote': ["A quote in a manifest's header is not closed"],
  'unread-build': [
    'The workspace has builds that Buildmap does not read',
    'Their dependencies are not in the graph. Set the code to "off" under "severities" if that is known.',
  ],
  'test-data': [
    'Folders were left out as test data',
    'If one holds real projects, list it under "include" in buildmap.json.',
  ],
  'not-importable': ['Eclipse cannot import an entry of a project set'],
  'project-set-order': ['A project set is not in build order', '"buildmap psf FILE --write" sorts it.'],
  'unknown-entry': [
    'No project fits an entry of a project set',
    '"buildmap psf FILE --sync --prune --write" removes it.',
  ],
};

/** A code that has no entry speaks for itself: `unknown-scope` is "Unknown scope". */
export function explanationOf(code: string): Explanation {
  const spelledOut = code.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
  const [title, help = MEND_THE_LINE] = EXPLANATIONS[code] ?? [spelledOut];
  return { title, description: `${title}. Buildmap reports this as "${code}".`, help };
}
