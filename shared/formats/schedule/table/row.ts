import type { Time } from '../../../problem/schedule/clock.ts';
import type { Findings } from '../../findings.ts';
import type { Table } from '../../table/sheet.ts';
import type { TimeColumns } from './columns.ts';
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
    return columns[field] && table.text(this.#row, columns[field].column);
  }

  entry(field: Field): Entry | undefined {
    const { table, columns, unitsRow } = this.#list;
    return entryAt(table, this.#row, columns[field]?.column, unitsRow);
  }

  read<Value>(field: Field, reader: (entry: Entry) => Value): Value | undefined {
    const entry = this.entry(field);
    return entry && reader(entry);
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
