// Laying out text for a terminal, for either problem.
import { printable } from './printable.ts';
import { widthOf } from './text-width.ts';

export const COLUMNS = 78;

/** Figures set to the right. The last cell is a name: there neither its width nor its direction disturbs them. */
export function columnLines(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]
    .slice(0, -1)
    .map((_, column) => Math.max(...rows.map((row) => widthOf(row[column]))));
  return rows.map((row) =>
    row
      .map((cell, column) => ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell))) + cell)
      .join('  '),
  );
}

/** A heading and its first `most` items, or nothing if there are none. */
export function listLines(heading: string, items: readonly string[], most = Infinity): string[] {
  const rest = items.length > most ? [`… and ${items.length - most} more`] : [];
  return items.length === 0
    ? []
    : [heading, ...[...items.slice(0, most), ...rest].map((item) => `  ${item}`)];
}

/** Groups of lines with an empty line between them, safe to print, and with no line break at the end. */
export function paragraphs(...groups: (readonly string[])[]): string {
  return groups
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}
