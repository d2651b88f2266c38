import { crc32 } from 'node:zlib';
import { strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../problem/errors.ts';
import { checkByteCount, checkCellCount, LIMITS } from '../limits.ts';
import type { Cell } from '../numerals.ts';
import type { Sheet } from './sheet.ts';

const MOST_PARTS = 10_000;
/** A spreadsheet shows this many; the rest, as in 0.1 + 0.2, is binary noise. */
const SIGNIFICANT_DIGITS = 15;

const CELL_OR_ROW = /<(?:[\w.-]+:)?(c|row)\s[^<]*/g;
const ADDRESS = /[\s:]r\s*=\s*["']([A-Z]*)([^"']*)/;
const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]{0,300}?\bt=)["']e["']/g;
const UNCALCULATED =
  /<((?:\w+:)?)c\s(?![^<>]{0,300}?\bt="str")[^<>]{0,300}?\b(r="\w+")[^<>]{0,300}>\s*<\1f\b[^<]*(?:<\/\1f>\s*)?(?:<\1v\s*\/>\s*|<\1v><\/\1v>\s*)?<\/\1c>/g;

/** The library neither checks nor shows the checksums in the directory, and one flipped bit may be another digit. */
function listsChecksumOf(archive: Uint8Array, part: Uint8Array): boolean {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(part));
  return Buffer.from(archive.buffer, archive.byteOffset, archive.length).lastIndexOf(checksum) >= 0;
}

/** Sizes are added up from the archive's directory first, and no part is unpacked beyond its stated size. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const isXml = ({ name }: { name: string }): boolean => /\.(xml|rels)$/.test(name);
  let total = 0;
  let parts = 0;
  unzipSync(bytes, {
    filter: (part) => {
      if (++parts > MOST_PARTS) throw new RangeError('too many parts');
      if (isXml(part)) total += Math.max(part.size, part.originalSize);
      return false;
    },
  });
  checkByteCount(total, LIMITS.unpackedWorkbookBytes, 'the unpacked workbook');
  const unpacked = unzipSync(bytes, { filter: isXml });
  if (!Object.values(unpacked).every((part) => listsChecksumOf(bytes, part)))
    throw new Error('wrong checksum');
  return unpacked;
}

/** The library fills in every cell from A1 to the farthest value, and every row up to the last. */
function cellsSpanned(xml: string): number {
  let lastRow = 0;
  let rows = 0;
  let columns = 0;
  for (const [tag, element] of xml.matchAll(CELL_OR_ROW)) {
    const [, letters, digits = '0'] = tag.match(ADDRESS) ?? [];
    const row = /^\d+$/.test(digits) ? Number(digits) : Infinity;
    lastRow = Math.max(lastRow, row);
    if (element === 'row' || !letters || tag.trimEnd().endsWith('/>')) continue;
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    rows = Math.max(rows, row);
    columns = Math.max(columns, column);
  }
  return Math.max(lastRow, rows * columns || 0);
}

/** The library reads an error, or a formula saved without its value, as a blank: that would be no flow. */
function withFailuresAsText(xml: string): string {
  return xml
    .replace(ERROR_TYPE, '$1"str"')
    .replace(UNCALCULATED, '<$1c $2 t="str"><$1v>a formula saved without its value</$1v></$1c>');
}

/** The same workbook, known to be within the limits and safe for the library to read. */
function vetted(bytes: Uint8Array): ArrayBuffer {
  const parts = unpack(bytes);
  if (!('xl/workbook.xml' in parts)) {
    throw new InputError({
      place: 'file',
      cause: 'is a zip archive but not an xlsx workbook; save it as .xlsx',
    });
  }
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    const xml = new TextDecoder().decode(part);
    if (!xml.includes('sheetData')) continue;
    cells += cellsSpanned(xml);
    checkCellCount(cells, 'the workbook, from A1 to the last cell of each sheet');
    const rewritten = withFailuresAsText(xml);
    if (rewritten !== xml) parts[name] = strToU8(rewritten);
  }
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') {
    return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(SIGNIFICANT_DIGITS));
  }
  return value instanceof Date ? `the date ${value.toJSON()?.slice(0, 10)}` : String(value ?? '');
}

/** @throws InputError */
export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(vetted(bytes));
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellOf)) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      place: 'file',
      cause: 'is damaged, cut short or not an xlsx workbook; save it again',
    });
  }
}
