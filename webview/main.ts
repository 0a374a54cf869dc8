import '@vscode/codicons/dist/codicon.css';
import './styles/page.css';
import './styles/bars.css';
import './styles/project-sets.css';
import './styles/details.css';
import './styles/popups.css';
import './styles/standalone.css';
import type { ToPage } from '../src/view/messages';
import { goTo, withMarks } from '../src/view/state';
import { reveal } from './actions';
import { cycleNotice } from './bars/cycle-notice';
import { footer } from './bars/footer';
import { projectSetBar } from './bars/project-set-bar';
import { scopeBar } from './bars/scope-bar';
import { toolbar } from './bars/toolbar';
import { detailsPane } from './details/pane';
import { GraphView } from './graph/graph-view';
import { connectToHost } from './host';
import { MatrixView } from './matrix/matrix-view';
import { listenForShortcuts } from './shortcuts';
import { announcer } from './speech';
import { Store } from './store';
import { onThemeChange } from './theme';
import { element } from './widgets/dom';

const stage = element('main', { class: 'stage' });
const store = new Store(connectToHost(), stage);
const graph = new GraphView(store);
const matrix = new MatrixView(store);

stage.append(graph.element, graph.minimap.element, matrix.element, cycleNotice(store));
document.body.append(
  toolbar(store, graph, matrix),
  projectSetBar(store),
  scopeBar(store),
  element('div', { class: 'middle' }, stage, detailsPane(store)),
  footer(store, { graph, matrix }),
  announcer(store),
);

store.subscribe(() => {
  graph.render();
  matrix.render();
});
new ResizeObserver(() => store.refresh()).observe(stage);
onThemeChange(() => store.refresh());
listenForShortcuts(store);

store.host.start((message: ToPage) => {
  switch (message.type) {
    case 'snapshot':
      return store.load(message.snapshot);
    case 'libraries':
      return store.loadLibraries(message);
    case 'reveal':
      return reveal(store, message.id);
    case 'marks':
      return store.set(withMarks(store.state, message.scope));
    case 'scope':
      return store.set({ ...goTo(store.state, message.scope), mode: 'graph' });
  }
});
