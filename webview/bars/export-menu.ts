import { DIAGRAM_WRITERS } from '../../src/reports/diagram-formats';
import { svgText } from '../../src/reports/svg';
import { emphasisOf } from '../../src/view/emphasis';
import type { ExportFormat } from '../../src/view/messages';
import type { GraphView } from '../graph/graph-view';
import type { MatrixView } from '../matrix/matrix-view';
import type { Store } from '../store';
import type { MenuItem } from '../widgets/menu';
import { viewAsProjectSet } from '../project-set-commands';

const LABELS: Record<ExportFormat, string> = {
  png: 'PNG',
  svg: 'SVG',
  dot: 'DOT',
  mermaid: 'Mermaid',
  graphml: 'GraphML',
};

export function exportMenu(store: Store, graph: GraphView, matrix: MatrixView): MenuItem[] {
  function contentOf(format: ExportFormat): string {
    const { scene, state } = store;
    if (format === 'png') return (state.mode === 'graph' ? graph : matrix).png();
    if (format === 'svg') return svgText(graph.picture);
    const { boxes, arrows } = scene.root;
    return DIAGRAM_WRITERS[format]({ boxes, arrows: [...arrows, ...emphasisOf(scene, state.place).extraArrows] });
  }

  const ofView = (Object.keys(LABELS) as ExportFormat[]).map((format, place) => ({
    label: LABELS[format],
    startsSection: !place && 'This view as',
    run: () => store.host.postMessage({ type: 'export', format, content: contentOf(format) }),
  }));
  const ofWorkspace = {
    label: 'Interactive HTML',
    startsSection: 'The workspace as',
    run: () => store.host.postMessage({ type: 'exportPage' }),
  };
  return store.host.isEditor ? [...ofView, ...viewAsProjectSet(store), ofWorkspace] : ofView;
}
