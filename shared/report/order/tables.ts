import type { Result } from '../../problem/order/result.ts';
import { type Content, type Html, html } from '../html.ts';
import { difference, numberText, percentText } from '../numbers.ts';
import type { Traffic } from './flows.ts';

interface Column<Row> {
  readonly heading: string;
  /** A vessel's name; any other column holds figures. */
  readonly isName?: boolean;
  cell(row: Row, index: number): string | number;
}

function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Html {
  const align = ({ isName }: Column<Row>): Content => !isName && html` class="number"`;
  const cell = (column: Column<Row>, row: Row, index: number): Html => {
    const value = column.cell(row, index);
    const text = typeof value === 'number' ? numberText(value) : value;
    return html`<td${align(column)}>${column.isName ? html`<bdi>${text}</bdi>` : text}</td>`;
  };
  return html`<div class="scroll"><table>
<thead><tr>${columns.map((column) => html`<th scope="col"${align(column)}>${column.heading}</th>`)}</tr></thead>
<tbody>${rows.map((row, index) => html`<tr>${columns.map((column) => cell(column, row, index))}</tr>\n`)}</tbody>
</table></div>`;
}

function withUnit(heading: string, unit?: string): string {
  return unit === undefined ? heading : `${heading} (${unit})`;
}

export function berthTable({ berths, lengthUnit }: Result, { handled }: Traffic): Html {
  return table(berths, [
    { heading: 'Berth', cell: (_, place) => place + 1 },
    { heading: 'Vessel', isName: true, cell: ({ vessel }) => vessel },
    { heading: withUnit('From', lengthUnit), cell: ({ start }) => start },
    { heading: withUnit('To', lengthUnit), cell: ({ end }) => end },
    { heading: withUnit('Length', lengthUnit), cell: ({ start, end }) => difference(end, start) },
    { heading: 'Containers', cell: (_, place) => handled[place] },
  ]);
}

export function flowTable(result: Result, { costliest }: Traffic): Html {
  return table(costliest, [
    { heading: 'Between', isName: true, cell: ({ left }) => left.vessel },
    { heading: 'and', isName: true, cell: ({ right }) => right.vessel },
    { heading: 'Containers', cell: ({ containers }) => containers },
    { heading: withUnit('Distance', result.lengthUnit), cell: ({ distance }) => distance },
    { heading: 'Cost', cell: ({ cost }) => cost },
    { heading: 'Share', cell: ({ cost }) => percentText(cost / result.cost, Math.round) },
  ]);
}
