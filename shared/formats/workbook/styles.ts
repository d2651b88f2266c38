import type { SheetDate } from '../table/sheet.ts';
import { elementsOf } from './xml.ts';

/** How a style shows a number, if not as one. A `day` is a date without a time. */
export type Shows = SheetDate['shows'] | 'day' | undefined;

/** Quoted text, colours and locales, escaped characters and padding. */
const FORMAT_LITERALS = /"[^"]*"|\[(?![hms]+\])[^[\]]*\]|[\\_*]./gi;

/** Those from 27 to 36 and from 50 to 58 are East Asian, and those from 71 to 81 Thai. */
function builtInShows(id: string): Shows {
  if (id === '46' || id === '79') return 'duration';
  if (/^(1[89]|2[01]|3[23]|4[57]|7[568]|80)$/.test(id)) return 'time';
  if (id === '22' || id === '77') return 'date';
  return /^(1[4-7]|2[7-9]|3[014-6]|5[0-8]|7[1-4]|81)$/.test(id) ? 'day' : undefined;
}

function customShows(formatCode: string): Shows {
  const code = formatCode.replace(FORMAT_LITERALS, '');
  if (/\[[hms]+\]/i.test(code)) return 'duration';
  if (/[dy]/i.test(code)) return /h/i.test(code) ? 'date' : 'day';
  if (/[hs]/i.test(code)) return 'time';
  // Without hours or seconds beside it, m is a month.
  return /m/i.test(code) ? 'day' : undefined;
}

/** For each cell style. */
export function readDateStyles(styles: Uint8Array | undefined): Shows[] {
  const custom = new Map(
    elementsOf(styles, 'numFmts', 'numFmt').map(({ numFmtId, formatCode = '' }) => [
      numFmtId,
      customShows(formatCode),
    ]),
  );
  return elementsOf(styles, 'cellXfs', 'xf').map(({ numFmtId = '0' }) =>
    custom.has(numFmtId) ? custom.get(numFmtId) : builtInShows(numFmtId),
  );
}
