import { Html, html } from './html.ts';

// Blue and orange stay apart in the common kinds of colour blindness, and nothing is told by colour alone.
export const COLOURS: Record<string, string> = {
  ink: '#16252f',
  muted: '#52616b',
  rule: '#d5dde2',
  wash: '#f2f6f8',
  blue: '#0b5c94',
  orange: '#b34700',
};

const BASE_STYLE = `
:root { ${Object.entries(COLOURS)
  .map(([name, colour]) => `--${name}: ${colour};`)
  .join(' ')} }
* { box-sizing: border-box; print-color-adjust: exact; }
body { max-width: 64rem; margin: 0 auto; padding: 2.5rem 2rem; color: var(--ink); background: #fff;
  font: 1rem/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0 0 .75rem; font-size: 2rem; line-height: 1.2; }
h2 { margin: 2.5rem 0 .25rem; font-size: 1.2rem; break-after: avoid; }
p { margin: .25rem 0 .75rem; }
a { color: var(--blue); }
.note { color: var(--muted); font-size: .9rem; }
h2 + .note { break-after: avoid; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
th, td { padding: .35rem .5rem; border-bottom: 1px solid var(--rule); text-align: left; }
th { border-bottom-color: var(--ink); vertical-align: bottom; overflow-wrap: normal; }
tr { break-inside: avoid; }
.number { text-align: right; overflow-wrap: normal; }
svg { display: block; width: 100%; break-inside: avoid; }
svg text { fill: var(--ink); font-size: 12px; }
@media screen and (max-width: 40rem) {
  body { padding: 1.25rem 1rem; }
  h1 { font-size: 1.5rem; }
  table { font-size: .8rem; }
  th, td { padding-inline: .25rem; }
}
@page { margin: 16mm; }
@media print {
  html { font-size: 10.5pt; }
  body { max-width: none; padding: 0; }
  th, td { padding-block: .2rem; }
  .scroll { overflow: visible; }
}`;

export interface Page {
  readonly title: string;
  readonly body: Html;
  /** Our own CSS, never users' text. */
  readonly style?: string;
  /** Our own JavaScript, never users' text. Without it the page may run no script at all. */
  readonly script?: string;
}

/** A self-contained page, whose security policy forbids every request. */
export function page({ title, body, style = '', script }: Page): string {
  const scripts = script === undefined ? '' : "; script-src 'unsafe-inline'";
  const policy = new Html(`default-src 'none'; style-src 'unsafe-inline'${scripts}`);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Html(BASE_STYLE + style)}</style>
</head>
<body>
${body}
${script !== undefined && html`<script>${new Html(script)}</script>`}
</body>
</html>
`.markup;
}
