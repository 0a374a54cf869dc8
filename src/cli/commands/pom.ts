import type { Command } from 'commander';
import { corePath } from '../../host/node-files';
import { writeFile } from '../../host/write-files';
import { listed } from '../../util/wording';
import { pomJson } from '../../reports/repository-json';
import { pomText } from '../../repositories/pom/pom-text';
import { standalonePom } from '../../repositories/pom/standalone';
import { noteGradle } from '../gradle-note';
import { libraryOverrides } from '../library-options';
import { printJson, printNotes } from '../output';
import { existingFile, withPomFlags, type PomFlags } from '../repository-options';
import { standardOutput } from '../streams';
import { namedProject, openWorkspace, workspaceCommand, type WorkspaceOptions } from '../workspace-command';

interface Options extends WorkspaceOptions, PomFlags {
  readonly format: string;
  readonly output?: string;
}

function writePom(name: string, options: Options): void {
  const workspace = openWorkspace(options, libraryOverrides(options));
  const project = namedProject(workspace, name);
  const pom = standalonePom(workspace, project, {
    name,
    coordinates: options.as,
    mavenSettings: existingFile(options.settings),
  });
  noteGradle(project);
  if (options.output) writeFile(corePath(options.output), pomText(pom));
  if (options.format === 'json') printJson(pomJson(project, pom));
  else if (!options.output) standardOutput.write(pomText(pom));
  const { group, artifact, version, lacks, choices } = pom;
  if (choices.length)
    printNotes([
      `buildmap: warning: ${project.id} has the POMs of ${listed(choices, 20)}. This is the first; name another for its POM.`,
    ]);
  if (!lacks.length) return;
  printNotes([
    `buildmap: warning: ${project.id} declares no ${listed(lacks)}, so the POM says ${group}:${artifact}:${version}. --as sets others.`,
  ]);
}

export function register(program: Command): void {
  withPomFlags(
    workspaceCommand(program, {
      usage: 'pom <name>',
      description: 'write a standalone POM for a project, whichever system describes it',
      formats: ['xml', 'json'],
      examples: {
        'pom core': 'Its POM with parents, BOMs, profiles and properties worked in.',
        'pom legacy --as 2.1 --output build/pom.xml': 'A POM from an ivy.xml that names no revision.',
      },
    }),
  )
    .option('-o, --output <path>', 'write it to this file')
    .action(writePom);
}
