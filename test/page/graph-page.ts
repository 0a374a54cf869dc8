import type { FrameLocator, Page } from 'playwright-core';

/** What a user does on the graph page, in a browser or in the editor's webview. */
export class GraphPage {
  constructor(readonly root: Page | FrameLocator) {}

  get canvas() {
    return this.root.locator('#graph');
  }

  get details() {
    return this.root.getByRole('complementary', { name: 'Details' });
  }

  get searchBox() {
    return this.root.getByRole('combobox', { name: 'Search projects' });
  }

  /** The names of the boxes that are drawn, sorted. `selector` is cytoscape's. */
  boxes = (selector = '') =>
    this.canvas.evaluate(
      (element: any, selector) =>
        element._cyreg.cy
          .nodes(`.box${selector}`)
          .map((node: any) => node.data('name'))
          .sort(),
      selector,
    ) as Promise<string[]>;

  /** The arrows that are drawn, as `from -> to`, with a label in brackets. */
  arrows = (selector = '') =>
    this.canvas.evaluate((element: any, selector) => {
      const written = (edge: any) => {
        const label = edge.data('tailLabel') || edge.data('middleLabel') || edge.data('headLabel');
        return `${edge.source().data('name')} -> ${edge.target().data('name')}${label && ` (${label})`}`;
      };
      return element._cyreg.cy.edges(`edge${selector}`).map(written).sort();
    }, selector) as Promise<string[]>;

  camera = () => this.canvas.evaluate(({ _cyreg: { cy } }: any) => ({ zoom: cy.zoom(), pan: cy.pan() }));

  /** Each box's centre on the canvas, whether all of it is in sight, and how it is drawn. */
  drawn = () =>
    this.canvas.evaluate(({ _cyreg: { cy } }: any) => {
      const entryOf = (node: any) => {
        const { x1, y1, x2, y2 } = node.renderedBoundingBox();
        const { x, y } = node.renderedPosition();
        const inSight = x1 >= 0 && y1 >= 0 && x2 <= cy.width() && y2 <= cy.height();
        return [node.data('name'), { ...node.data(), x: Math.round(x), y: Math.round(y), inSight }];
      };
      return Object.fromEntries(cy.nodes('.box').map(entryOf));
    }) as Promise<
      Record<string, { x: number; y: number; inSight: boolean; role: string; fill: string; borderWidth: number }>
    >;

  /** The height of the smallest text on the canvas, in pixels. */
  smallestText = () =>
    this.canvas.evaluate(
      ({ _cyreg: { cy } }: any) =>
        Math.min(...cy.elements().map((each: any) => each.numericStyle('font-size'))) * cy.zoom(),
    );

  heading = () => this.details.getByRole('heading', { level: 2 }).innerText();

  /** The rows of a list in the details pane. */
  async listed(title: string) {
    const rows = await this.details
      .getByRole('region', { name: title, exact: true })
      .getByRole('listitem')
      .allInnerTexts();
    return rows.map((row) => row.replace(/\s+/g, ' ').trim());
  }

  /** Where a box's title is on the canvas. */
  positionOf(name: string) {
    return this.canvas.evaluate(({ _cyreg: { cy } }: any, name) => {
      const [node] = cy.nodes('.box').filter((each: any) => each.data('name') === name);
      return { x: node.renderedPosition('x'), y: node.renderedPosition('y') + node.data('labelY') * cy.zoom() };
    }, name);
  }

  async click(name: string, options: { button?: 'right'; clickCount?: number } = {}) {
    await this.canvas.click({ position: await this.positionOf(name), ...options });
  }

  doubleClick(name: string) {
    return this.click(name, { clickCount: 2 });
  }

  /** Near its tail, where no other arrow has merged with it yet. */
  async clickArrow(from: string, to: string) {
    const position = await this.canvas.evaluate(
      ({ _cyreg: { cy } }: any, [from, to]) => {
        const [edge] = cy
          .edges()
          .filter((each: any) => each.source().data('name') === from && each.target().data('name') === to);
        const [tail, head] = [edge.renderedSourceEndpoint(), edge.renderedTargetEndpoint()];
        return { x: tail.x, y: tail.y + Math.sign(head.y - tail.y) * 8 };
      },
      [from, to],
    );
    await this.canvas.click({ position });
  }

  press(button: string) {
    return this.root.getByRole('button', { name: button, exact: true }).first().click();
  }

  /** Flips the footer's switches whose labels end in these words. */
  async toggle(...labels: string[]) {
    for (const label of labels) await this.root.getByRole('checkbox', { name: new RegExp(`${label}$`) }).click();
  }

  menuItem(name: string) {
    return this.root.getByRole('menu').getByText(name, { exact: true }).click();
  }

  async contextMenu(name: string, item: string) {
    await this.click(name, { button: 'right' });
    await this.menuItem(item);
  }

  async choose(dropdown: string, option: string) {
    await this.root.getByRole('combobox', { name: dropdown }).click();
    await this.root.getByRole('option', { name: option, exact: true }).click();
  }

  async search(text: string) {
    await this.searchBox.fill(text);
    await this.searchBox.press('Enter');
  }
}
