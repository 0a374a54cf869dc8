import type { KeyBindings } from './widgets/dom';

export const ZOOM_STEP = 1.25;

/** The graph, or the matrix. */
export interface Zoomable {
  zoomBy(factor: number): void;
  fit(): void;
}

export function zoomKeys(view: Zoomable): KeyBindings {
  const zoomIn = (): void => view.zoomBy(ZOOM_STEP);
  return { '+': zoomIn, '=': zoomIn, '-': () => view.zoomBy(1 / ZOOM_STEP), '0': () => view.fit() };
}
