// Built on a zip and an XML library because read-excel-file turns an error cell into a blank, which
// would mean no flow, and does not finish a sheet of 200,000 rows.
import { InputError } from '../../problem/errors.ts';
import { checkCellCount } from '../limits.ts';
import type { Sheet } from '../table/sheet.ts';
import { unpackXml } from './archive.ts';
import { type Book, readGrid } from './cells.ts';
import { distrustFormulas } from './formulas.ts';
import { fillMerged } from './merges.ts';
import { Package } from './package.ts';
import { readSharedStrings } from './strings.ts';
import { readDateStyles } from './styles.ts';
import { type Attributes, elementsOf, isOn } from './xml.ts';

/** Where the workbook is in a package that does not say. */
const USUAL_WORKBOOK = '/xl/workbook.xml';

function isHidden({ state = 'visible' }: Attributes): boolean {
  return state !== 'visible';
}

function sheetsOf(parts: Package): Sheet[] {
  const name =
    parts.relationshipsOf('/').find(({ type }) => type === 'officeDocument')?.target ?? USUAL_WORKBOOK;
  const workbook = parts.take(name);
  const links = parts.relationshipsOf(name);
  const targets = new Map(links.map(({ id, target }) => [id, target]));
  const takeOfType = (wanted: string): Uint8Array | undefined =>
    parts.take(links.find(({ type }) => type === wanted)?.target);
  const property = (element: string): Attributes => elementsOf(workbook, 'workbook', element)[0] ?? {};

  let cells = 0;
  const reserve = (more: number): void => {
    cells += more;
    checkCellCount(cells, 'workbook');
  };
  const strings = takeOfType('sharedStrings');
  const book: Book = {
    strings: strings ? readSharedStrings(strings, reserve) : [],
    dateStyles: readDateStyles(takeOfType('styles')),
    epoch: isOn(property('workbookPr').date1904) ? 1904 : 1900,
    reserve,
  };
  const entries = elementsOf(workbook, 'sheets', 'sheet').sort(
    (a, b) => Number(isHidden(a)) - Number(isHidden(b)),
  );
  const grids = entries.map(({ id }) => {
    const part = parts.take(targets.get(id));
    if (!part) throw new Error('missing sheet');
    return readGrid(part, book);
  });
  const doubtful = distrustFormulas(grids, property('calcPr'));
  return grids.map((grid, index) => {
    const { rows, dates, hiddenRows, hiddenColumns, aggregates } = grid;
    const merged = fillMerged(grid, book);
    return {
      name: entries[index].name ?? '',
      hidden: isHidden(entries[index]),
      epoch: book.epoch,
      doubtful: doubtful[index],
      merged: merged.size > 0 ? merged : undefined,
      rows,
      dates,
      hiddenRows,
      hiddenColumns,
      aggregates,
    };
  });
}

/**
 * The sheets of an xlsx file, hidden ones last.
 * @throws InputError
 */
export function readSheets(bytes: Uint8Array): Sheet[] {
  let cause = 'is a zip archive but not an xlsx workbook; save it as .xlsx';
  try {
    const sheets = sheetsOf(new Package(unpackXml(bytes)));
    if (sheets.length > 0) return sheets;
  } catch (error) {
    if (error instanceof InputError) throw error;
    cause = 'is damaged, cut short or not an xlsx workbook; save it again';
  }
  throw new InputError({ place: 'file', cause });
}
