import { expect, test } from 'vitest';
import { readSheets } from '../../../shared/formats/workbook/workbook.ts';
import { withPartsEdited, workbook } from '../support.ts';

const xf = (id: number) => `<xf numFmtId="${id}"/>`;

/** What the one cell of a workbook is read as: a date's description, or its plain value. */
async function cellWith(styles: string, cell: string) {
  const [{ rows, dates }] = readSheets(
    withPartsEdited(await workbook({ Plan: [[1]] }), {
      'xl/styles.xml': () => `<styleSheet><cellXfs>${styles}</cellXfs></styleSheet>`,
      'xl/worksheets/sheet1.xml': () => `<worksheet><sheetData><row>${cell}</row></sheetData></worksheet>`,
    }),
  );
  return [...(dates?.values() ?? [])][0] ?? rows[0][0];
}

test.each([
  ['a fallback', `<mc:Choice Requires="x">${xf(46)}</mc:Choice><mc:Fallback>${xf(20)}</mc:Fallback>`],
  [
    'only choices',
    `<mc:Choice Requires="x">${xf(20)}</mc:Choice><mc:Choice Requires="y">${xf(46)}</mc:Choice>`,
  ],
])('alternate content with %s is one style', async (_, alternatives) => {
  const styles = `<mc:AlternateContent>${alternatives}</mc:AlternateContent>${xf(0)}`;
  expect(await cellWith(styles, '<c s="0"><v>0.5</v></c>')).toMatchObject({ shows: 'time' });
  expect(await cellWith(styles, '<c s="1"><v>12</v></c>')).toBe(12);
});

test('and one text', async () => {
  const run = '<r><t>Tern</t></r>';
  const text = `<mc:AlternateContent><mc:Choice>${run}</mc:Choice><mc:Fallback>${run}</mc:Fallback></mc:AlternateContent>`;
  expect(await cellWith('', `<c t="inlineStr"><is>${text}</is></c>`)).toBe('Tern');
});

test.each([
  [46, 'PT30H0M0.000S', { serial: 1.25, shows: 'duration' }],
  [46, 'P1DT90M', { serial: 1.0625, shows: 'duration' }],
  [14, '2026-03-09', { serial: 46_090, shows: 'date', dayOnly: true }],
  [14, '2026-03-09T00:00:00.000', { serial: 46_090, shows: 'date', dayOnly: true }],
  [0, '2026-03-09', { serial: 46_090, shows: 'date', dayOnly: true }],
  [22, '2026-03-09T00:00:00.000', { serial: 46_090, shows: 'date' }],
  [20, '06:00:00', { serial: 0.25, shows: 'time' }],
])('a strict cell of format %i with %s is read as its number would be', async (id, text, date) => {
  expect(await cellWith(xf(id), `<c s="0" t="d"><v>${text}</v></c>`)).toEqual({ ...date, epoch: 1900 });
});

test('the Thai built-in formats are dates, times and a duration', async () => {
  const ids = Array.from({ length: 11 }, (_, index) => 71 + index);
  const cells = await Promise.all(ids.map((id) => cellWith(xf(id), '<c s="0"><v>46090</v></c>')));
  expect(cells.map(({ shows, dayOnly }) => (dayOnly ? 'day' : shows)).join(' ')).toBe(
    'day day day day time time date time duration time day',
  );
});
