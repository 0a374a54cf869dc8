import { EXPORT_EXTENSIONS, type Exported, type ExportFormat, type FromPage, type ToPage } from '../src/view/messages';
import { followSystemTheme } from './theme';
import { element } from './widgets/dom';

/** What the page runs in: the editor, or a browser that shows the exported file. */
export interface Host {
  /** Only the editor can open files, resolve libraries and show its trees. */
  readonly isEditor: boolean;
  start(receive: (message: ToPage) => void): void;
  postMessage(message: FromPage): void;
  getState(): unknown;
  setState(state: unknown): void;
}

declare const acquireVsCodeApi: () => Pick<Host, 'postMessage' | 'getState' | 'setState'>;

function editorHost(): Host {
  const api = acquireVsCodeApi();
  return {
    ...api,
    isEditor: true,
    start(receive) {
      window.addEventListener('message', ({ data, origin }: MessageEvent<ToPage>) => {
        if (origin === window.origin) receive(data);
      });
      api.postMessage({ type: 'ready' });
    },
  };
}

function download(format: ExportFormat, content: string): void {
  const bytes = format === 'png' ? Uint8Array.from(atob(content), (character) => character.charCodeAt(0)) : content;
  const href = URL.createObjectURL(new Blob([bytes]));
  element('a', { href, download: `dependency-graph.${EXPORT_EXTENSIONS[format]}` }).click();
  URL.revokeObjectURL(href);
}

/** The view is kept in the tab's history entry, which outlives a reload and needs no permission. */
function browserHost({ opensOn, ...snapshot }: Exported): Host {
  followSystemTheme();
  return {
    isEditor: false,
    start(receive) {
      if (opensOn && !history.state) receive({ type: 'scope', scope: opensOn });
      receive({ type: 'snapshot', snapshot });
    },
    postMessage: (message) => message.type === 'export' && download(message.format, message.content),
    getState: () => history.state,
    setState: (state) => history.replaceState(state, ''),
  };
}

export function connectToHost(): Host {
  const embedded = document.getElementById('snapshot')?.textContent;
  return embedded ? browserHost(JSON.parse(embedded) as Exported) : editorHost();
}
