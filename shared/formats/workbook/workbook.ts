// Built on a zip and an XML library because read-excel-file turns an error cell into a blank, which
// would mean no flow, and does not finish a sheet of 200,000 rows.
import { posix } from 'node:path';
import { InputError } from '../../problem/errors.ts';
import { checkCellCount } from '../limits.ts';
import type { Sheet } from '../table/sheet.ts';
import { unpackXml } from './archive.ts';
import { type Book, readRows, readSharedStrings } from './cells.ts';
import { type Attributes, elementsOf } from './xml.ts';

const WORKBOOK = 'xl/workbook.xml';
const BUILT_IN_DATE_FORMATS = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
/** Quoted text, colours and locales, escaped characters and padding. */
const FORMAT_LITERALS = /"[^"]*"|\[[^[\]]*\]|[\\_*]./g;

function readDateStyles(styles: Uint8Array | undefined): boolean[] {
  const showsDate = ({ formatCode = '' }: Attributes): boolean =>
    /[dmyhs]/i.test(formatCode.replace(FORMAT_LITERALS, ''));
  const custom = new Map(
    elementsOf(styles, 'numFmts', 'numFmt').map((format) => [format.numFmtId, showsDate(format)]),
  );
  return elementsOf(styles, 'cellXfs', 'xf').map(
    ({ numFmtId = '0' }) => custom.get(numFmtId) ?? BUILT_IN_DATE_FORMATS.test(numFmtId),
  );
}

function sheetsOf(parts: Map<string, Uint8Array>): Sheet[] {
  const links = elementsOf(parts.get('xl/_rels/workbook.xml.rels'), 'Relationships', 'Relationship');
  const linksById = new Map(links.map((link) => [link.Id, link]));
  /** A part is given out once, so that it can be freed and is never parsed twice. */
  function take(link: Attributes | undefined): Uint8Array | undefined {
    const name = posix.resolve('/xl', link?.Target ?? '').slice(1);
    const part = parts.get(name);
    parts.delete(name);
    return part;
  }
  const takeOfType = (type: string): Uint8Array | undefined =>
    take(links.find(({ Type }) => Type?.endsWith(`/${type}`)));

  let cells = 0;
  const reserve = (more: number): void => {
    cells += more;
    checkCellCount(cells, 'workbook');
  };
  const strings = takeOfType('sharedStrings');
  const book: Book = {
    strings: strings ? readSharedStrings(strings, reserve) : [],
    dateStyles: readDateStyles(takeOfType('styles')),
    reserve,
  };
  const isHidden = ({ state = 'visible' }: Attributes): number => Number(state !== 'visible');
  const visibleFirst = elementsOf(parts.get(WORKBOOK), 'sheets', 'sheet').sort(
    (a, b) => isHidden(a) - isHidden(b),
  );
  return visibleFirst.map(({ name = '', id }) => {
    const part = take(linksById.get(id));
    if (!part) throw new Error('missing sheet');
    return { name, rows: readRows(part, book) };
  });
}

/**
 * The sheets of an xlsx file, hidden ones last.
 * @throws InputError
 */
export function readSheets(bytes: Uint8Array): Sheet[] {
  let cause = 'is a zip archive but not an xlsx workbook; save it as .xlsx';
  try {
    const parts = unpackXml(bytes);
    if (parts.has(WORKBOOK)) return sheetsOf(parts);
  } catch (error) {
    if (error instanceof InputError) throw error;
    cause = 'is damaged, cut short or not an xlsx workbook; save it again';
  }
  throw new InputError({ place: 'file', cause });
}
