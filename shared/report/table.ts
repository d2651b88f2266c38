import { type Content, type Html, html } from './html.ts';
import { numberText } from './numbers.ts';

export interface Column<Row> {
  readonly heading: string;
  /** Words are set to the left; any other column holds figures. */
  readonly isText?: boolean;
  /** The twelfths of a line that it takes on a phone, where a row folds into several lines. */
  readonly twelfths: 1 | 2 | 3 | 4 | 6 | 8 | 11 | 12;
  cell(row: Row, index: number): Content;
}

/** `false` leaves a column out. `idOf` lets a link lead to a row. */
export function table<Row>(
  rows: readonly Row[],
  wanted: readonly (Column<Row> | false)[],
  idOf?: (row: Row) => string,
): Html {
  const columns = wanted.filter((column) => column !== false);
  const classes = columns.map(({ isText, twelfths }) => `${isText ? '' : 'number '}w${twelfths}`);
  const cells = (row: Row, index: number): Html[] =>
    columns.map((column, place) => {
      const value = column.cell(row, index);
      return html`<td class="${classes[place]}">${typeof value === 'number' ? numberText(value) : value}</td>`;
    });
  return html`<table class="folding">
<thead><tr>${columns.map(({ heading }, place) => html`<th scope="col" class="${classes[place]}">${heading}</th>`)}</tr></thead>
<tbody>${rows.map((row, index) => html`<tr${idOf && html` id="${idOf(row)}"`}>${cells(row, index)}</tr>\n`)}</tbody>
</table>`;
}

/** A name that cannot turn the text around it, whichever way it is written. */
export function named(name: string): Html {
  return html`<bdi>${name}</bdi>`;
}

export function withUnit(heading: string, unit?: string): string {
  return unit === undefined ? heading : `${heading} (${unit})`;
}

export const TABLE_STYLE = `
.folding td { vertical-align: top; }
.folding td.number { white-space: nowrap; }
.folding td:has(bdi) { min-width: 7rem; }
tr:target { background: #fff3d6; scroll-margin-top: 40vh; }
@media screen and (max-width: 46rem) {
  .folding, .folding tbody, .folding thead { display: block; }
  .folding thead { position: sticky; top: 0; background: #fff; }
  .folding tr { display: grid; grid-template-columns: repeat(12, minmax(0, 1fr)); padding: .3rem 0;
    border-bottom: 1px solid var(--rule); }
  .folding thead tr { border-color: var(--ink); }
  .folding tr > :is(th, td)[class] { min-width: 0; padding: 0 .3rem 0 0; border: 0; text-align: left;
    white-space: normal; overflow-wrap: anywhere; }
  .folding td:empty { display: none; }
  .folding bdi { font-weight: 600; }
  .folding tr > :is(th, td).w1 { padding: 0; overflow-wrap: normal; }
${[2, 3, 4, 6, 8, 11, 12].map((span) => `  .w${span} { grid-column: span ${span}; }`).join('\n')}
}`;
