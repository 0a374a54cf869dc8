import * as vscode from 'vscode';
import type { Workspace } from '../../model/workspace';
import { editorLocationOf, offsetIn, pathOf, rangeOf, uriOf } from '../services/places';
import type { Services } from '../services/services';
import { hoverText } from './hover';
import { declarationsOf, definitionOf, mentionsAt, type Mention } from './mentions';

/** By name, since other extensions decide what language a descriptor has. */
const DESCRIPTORS: vscode.DocumentSelector = {
  scheme: 'file',
  pattern:
    '**/{*.xml,*.pom,.project,.classpath,*.component,.component,.wtpmodules,*.MF,build.properties,project.properties,*.bnd,*.iml,*.gradle,*.kts,*.kt,*.groovy}',
};

export function register({ live, keep }: Services): void {
  async function fromMentions<T>(
    { uri }: vscode.TextDocument,
    position: vscode.Position,
    answer: (mentions: [Mention, ...Mention[]], workspace: Workspace) => T,
  ): Promise<T | undefined> {
    const workspace = await live.settled();
    if (!workspace) return undefined;
    const [first, ...others] = mentionsAt(workspace, pathOf(uri), (source) => offsetIn(source, position));
    return first && answer([first, ...others], workspace);
  }

  keep(
    vscode.languages.registerHoverProvider(DESCRIPTORS, {
      provideHover: (document, position) =>
        fromMentions(document, position, (mentions, workspace) => {
          const texts = mentions.map(({ project }) => hoverText(workspace, project));
          return new vscode.Hover(texts, rangeOf(mentions[0].location));
        }),
    }),
    vscode.languages.registerDefinitionProvider(DESCRIPTORS, {
      provideDefinition: (document, position) =>
        fromMentions(document, position, (mentions) =>
          mentions.map((mention) => ({
            originSelectionRange: rangeOf(mention.location),
            targetUri: uriOf(definitionOf(mention).source.path),
            targetRange: rangeOf(definitionOf(mention)),
          })),
        ),
    }),
    vscode.languages.registerReferenceProvider(DESCRIPTORS, {
      provideReferences: (document, position) =>
        fromMentions(document, position, (mentions) =>
          mentions.flatMap(({ project }) => declarationsOf(project)).map(editorLocationOf),
        ),
    }),
  );
}
