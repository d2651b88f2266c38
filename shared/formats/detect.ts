import { InputError } from '../problem/errors.ts';
import { DELIMITERS, hasVesselHeadings } from './table/headings.ts';
import { HEAD_LENGTH } from './text.ts';

const ZIP_SIGNATURE = 'PK\x03\x04';
const OTHER_SIGNATURES = {
  '\xd0\xcf\x11\xe0': 'is an old .xls workbook or has a password; save it as .xlsx, without one',
  '%PDF': 'is a PDF document; use the spreadsheet that it was made from',
  '\x1f\x8b': 'is compressed with gzip; unpack it first',
  '\xff\xfe\0\0': 'is in UTF-32; save it as UTF-8',
};

/** Two vertices and perhaps a weight. */
const EDGE = /^([ea] )?\s*\d+[\s,;]+\d+([\s,;]+[\d.]+| \{.*\})?\s*$/;
/** The header of a table whose vessels have numbers for names. */
const TABLE_HEADER = /^(?!source|[cep]\s)\p{L}[^:]*[,;\t][^:]*$/iu;

/** @throws InputError for a binary format that is known but cannot be read. */
export function isWorkbook(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  for (const [signature, cause] of Object.entries(OTHER_SIGNATURES)) {
    if (start.startsWith(signature)) throw new InputError({ place: 'file', cause });
  }
  return start === ZIP_SIGNATURE;
}

/** Undefined for a list of numbers: only its shape tells which benchmark format it is. */
export function detectTextFormat(text: string, fileName: string): 'json' | 'csv' | undefined {
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  if (/^[-+.\d\s,;"]*$/.test(head)) return undefined;
  if (/^(\{\s*["}]|\[\s*[[{\]"\d])/.test(head)) return 'json';
  if (/^<(\?xml|!doctype|!--|html|head|meta|style|body|div|table)\b|^MIME-Version:/i.test(head)) {
    const cause = 'is a web page or XML, whatever its name; open it in a spreadsheet and save it as .xlsx';
    throw new InputError({ place: 'file', cause });
  }
  if (/^%%?MatrixMarket/i.test(head)) return undefined;
  const lines = head.split('\n');
  const isHeader = (line: string): boolean =>
    DELIMITERS.some((delimiter) => hasVesselHeadings(line.split(delimiter)));
  if (lines.some(isHeader)) return 'csv';
  if (lines.some((line) => line.startsWith('{'))) return 'json';
  if (/^\d+[\s,;]+\d/.test(head) || lines.some((line) => /^"?\d+(\.0*)?[\s,;"]*$/.test(line.trim())))
    return undefined;
  const mayBeTable = TABLE_HEADER.test(lines[0]) && !/^(\d+) +\1 +\d+\s*$/.test(lines[1] ?? '');
  if (!mayBeTable && lines.filter((line) => EDGE.test(line)).length > 1) return undefined;
  // Nothing fits, so the name only chooses the reader whose complaint will help most.
  return /\.json$/i.test(fileName) ? 'json' : 'csv';
}
