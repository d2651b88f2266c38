import { type Content, type Html, html } from './html.ts';
import { numberText, percentText } from './numbers.ts';
import { page } from './page.ts';
import {
  concernLines,
  knownSentence,
  type Summary,
  type SummaryRow,
  statusWord,
  summaryHeadline,
} from './summary.ts';
import { PLOT_STYLE, provenFigure } from './summary-plot.ts';
import { SVG_STYLE } from './svg.ts';

const STYLE = `
body { max-width: 76rem; }
.concerns { margin: 1rem 0; padding: .75rem 1rem .75rem 2rem; border: 2px solid var(--orange); }
.alarm { background: #ffe3d1; font-weight: bold; }
td { overflow-wrap: normal; }
th button { all: unset; cursor: pointer; }
th button:focus-visible { outline: 2px solid var(--blue); }
th[aria-sort=ascending] button::after { content: "\\a0▲"; }
th[aria-sort=descending] button::after { content: "\\a0▼"; }`;

/** Sorts by a cell's figure if it has one, else by its text. Empty cells go last either way. */
const SORT_SCRIPT = `
const headers = [...document.querySelectorAll('th')];
const body = document.querySelector('tbody');
const collator = new Intl.Collator(undefined, { numeric: true });
headers.forEach((header, column) => header.addEventListener('click', () => {
  const sign = header.ariaSort === 'ascending' ? -1 : 1;
  for (const other of headers) other.removeAttribute('aria-sort');
  header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  const keyed = [...body.rows].map((row) => ({ row, text: row.cells[column].textContent, value: row.cells[column].dataset.value }));
  keyed.sort((a, b) => !a.text - !b.text || sign * (a.value ? a.value - b.value : collator.compare(a.text, b.text)));
  body.replaceChildren();
  for (const { row } of keyed) body.append(row);
}));`;

interface Column {
  readonly heading: string;
  readonly figure?: 'vessels' | 'cost' | 'lowerBound' | 'gap' | 'seconds' | 'known';
  readonly content?: (row: SummaryRow) => Content;
}

function link({ folder, instance, status }: SummaryRow): Html {
  const path = folder.toWellFormed().split('/').map(encodeURIComponent).join('/');
  return html`<a href="${path}${status === 'error' ? 'error.json' : 'report.html'}"><bdi>${instance}</bdi></a>`;
}

const COLUMNS: readonly Column[] = [
  { heading: 'Instance', content: link },
  { heading: 'Variant', content: ({ variant }) => html`<bdi>${variant}</bdi>` },
  { heading: 'Status', content: statusWord },
  { heading: 'Vessels', figure: 'vessels' },
  { heading: 'Cost', figure: 'cost' },
  { heading: 'Bound', figure: 'lowerBound' },
  { heading: 'Gap', figure: 'gap', content: ({ gap = 0 }) => percentText(gap, Math.ceil) },
  { heading: 'Seconds', figure: 'seconds', content: ({ seconds = 0 }) => seconds.toFixed(3) },
];
const KNOWN_COLUMNS: readonly Column[] = [
  { heading: 'Known', figure: 'known' },
  {
    heading: 'Versus known',
    content: (row) => (row.boundAboveKnown ? 'BOUND ABOVE KNOWN' : row.versusKnown),
  },
];
const REASON_COLUMN: Column = { heading: 'Reason', content: ({ message, reason }) => message ?? reason };

function cell({ figure, content }: Column, row: SummaryRow): Html {
  if (!figure) return html`<td>${content?.(row)}</td>`;
  const value = row[figure];
  if (value === undefined) return html`<td></td>`;
  return html`<td class="number" data-value="${value}">${content?.(row) ?? numberText(value)}</td>`;
}

function sortableTable({ rows }: Summary): Html {
  const columns = [
    ...COLUMNS,
    ...(rows.some(({ known }) => known !== undefined) ? KNOWN_COLUMNS : []),
    REASON_COLUMN,
  ];
  const headers = columns.map(
    ({ heading, figure }) =>
      html`<th scope="col"${figure && html` class="number"`}><button>${heading}</button></th>`,
  );
  const lines = rows.map(
    (row) =>
      html`<tr${row.boundAboveKnown === true && html` class="alarm"`}>${columns.map((column) => cell(column, row))}</tr>\n`,
  );
  return html`<div class="scroll"><table><thead><tr>${headers}</tr></thead>\n<tbody>${lines}</tbody></table></div>`;
}

/** The content of `summary.html`. */
export function summaryHtml(summary: Summary): string {
  const concerns = [...concernLines(summary), ...(summary.warnings ?? [])];
  const body = html`<p class="note"><bdi>${summary.name}</bdi></p>
<h1>${summaryHeadline(summary)}</h1>
<p>${knownSentence(summary)}</p>
${concerns.length > 0 && html`<ul class="concerns" role="alert">${concerns.map((line) => html`<li>${line}</li>`)}</ul>`}
<h2>Instances proven against time</h2>
${provenFigure(summary) ?? html`<p class="note">No instance was proven.</p>`}
<h2>Jobs</h2>
<p class="note">Choose a heading to sort by it, or an instance to see its report.</p>
${sortableTable(summary)}`;
  return page({ title: summary.name, body, style: SVG_STYLE + PLOT_STYLE + STYLE, script: SORT_SCRIPT });
}
