import type { Time } from '../../../problem/schedule/clock.ts';
import type { Findings } from '../../findings.ts';
import type { Table } from '../../table/sheet.ts';
import { columnsIn, type TimeColumns } from './columns.ts';
import { type Entry, entryAt, type Values } from './values.ts';

/** A table, and the column of each of its fields. */
export interface Fielded<Field extends string> {
  readonly table: Table;
  readonly columns: Partial<Record<Field, TimeColumns>>;
  readonly unitsRow?: number;
}

/** One row, read field by field. What is empty is undefined. */
export class RowReader<Field extends string> {
  readonly #list: Fielded<Field>;
  readonly #row: number;
  readonly #values: Values;
  readonly #findings: Findings;

  constructor(list: Fielded<Field>, row: number, values: Values, findings: Findings) {
    this.#list = list;
    this.#row = row;
    this.#values = values;
    this.#findings = findings;
  }

  /** That of the row, for a field without a column. */
  readonly place = (field?: string): string =>
    this.#list.table.place(this.#row, this.#list.columns[field as Field]?.column);

  text(field: Field): string | undefined {
    const { table, columns } = this.#list;
    return (
      columns[field] &&
      columnsIn(columns[field])
        .map((column) => table.text(this.#row, column))
        .filter(Boolean)
        .join(' ')
    );
  }

  entry(field: Field): Entry | undefined {
    const { table, columns, unitsRow } = this.#list;
    const { column, timeOfDay, sharesDay } = columns[field] ?? {};
    return entryAt(table, this.#row, sharesDay ? timeOfDay : column, unitsRow);
  }

  /** Of several columns, figures are added up, and otherwise the first that is filled counts. */
  read<Value>(field: Field, reader: (entry: Entry) => Value): Value | undefined {
    const { table, columns, unitsRow } = this.#list;
    const entries = (columns[field] ? columnsIn(columns[field]) : []).flatMap(
      (column) => entryAt(table, this.#row, column, unitsRow) ?? [],
    );
    const read = entries.map(reader);
    return read.length > 1 && typeof read[0] === 'number'
      ? ((read as number[]).reduce((a, b) => a + b) as Value)
      : read[0];
  }

  point(field: Field): number | undefined {
    return this.read(field, (entry) => this.#values.length(entry, 'amount'));
  }

  time(field: Field): Time | undefined {
    const { table, columns, unitsRow } = this.#list;
    return this.#values.timeAt(table, this.#row, columns[field], unitsRow);
  }

  /** For a field that may not be empty. */
  missing(field: Field, what = 'value'): number {
    this.#findings.fault(this.place(field), `the ${what} is missing`);
    return Number.NaN;
  }
}
