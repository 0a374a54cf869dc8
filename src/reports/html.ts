import { createHash } from 'node:crypto';
import type { Exported } from '../view/messages';
import { escapedMarkup } from './markup';

/** The page's bundles. */
export interface PageAssets {
  readonly script: string;
  readonly styles: string;
}

/** The page as one file that loads nothing. With a snapshot it stands alone; without, it asks the editor for one. */
export function pageHtml({ script, styles }: PageAssets, snapshot?: Exported): string {
  const data = snapshot ? JSON.stringify(snapshot).replaceAll('<', '\\u003c') : '';
  // The same on every run, yet no name in the data can hold it.
  const nonce = createHash('sha256').update(script).update(data).digest('hex');
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; font-src data:`;
  // Cytoscape adds a style element, which the policy would refuse, unless it finds one with this id.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta property="csp-nonce" content="${nonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${snapshot ? `${escapedMarkup(snapshot.name)}: dependency graph` : 'Dependency graph'}</title>
<style id="__________cytoscape_stylesheet" nonce="${nonce}">${styles}</style>
</head>
<body>
<script id="snapshot" type="application/json">${data}</script>
<script nonce="${nonce}">${script}</script>
</body>
</html>
`;
}
