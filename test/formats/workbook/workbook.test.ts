import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import readWithLibrary from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { readSheets } from '../../../shared/formats/workbook/workbook.ts';
import { faultsOf, PORT, PORT_ROWS, read, withCells, withFirstSheetEdited, workbook } from '../support.ts';

const withFlowCell = async (cell: string) =>
  withFirstSheetEdited(await workbook({ Plan: PORT_ROWS }), (xml) => xml.replace(/<c r="E2".*?<\/c>/, cell));

it('agrees with read-excel-file on sheets of text and numbers', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab <>&"é海🚢\n'), maxLength: 6 });
  const cell = fc.oneof(
    text,
    fc.integer(),
    fc.integer().map((value) => value / 8),
  );
  const sheet = fc.array(fc.array(cell, { maxLength: 30, size: 'max' }), { minLength: 1 });
  const filled = (rows) =>
    rows.flatMap((row, i) =>
      row.flatMap((value, j) => (value === '' || value === null ? [] : [[i, j, value]])),
    );
  const agrees = fc.asyncProperty(sheet, sheet, async (first, second) => {
    const bytes = await workbook({ 'R&D': first, Two: second });
    const expected = (await readWithLibrary(Buffer.from(bytes))).map(({ sheet, data }) => [
      sheet,
      filled(data),
    ]);
    expect(readSheets(bytes).map(({ name, rows }) => [name, filled(rows)])).toEqual(expected);
  });
  await fc.assert(agrees, { seed: 5, numRuns: 20 });
});

it('reads what other writers make: prefixes, runs of text, escapes, no addresses, hidden sheets', () => {
  const parts = {
    'xl/workbook.xml':
      '<x:workbook><x:sheets><x:sheet name="Old" state="hidden" r:id="a"/><x:sheet name="New" r:id="b"/></x:sheets></x:workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Target="old.xml"/><Relationship Id="b" Target="/xl/new.xml"/>
      <Relationship Type="x/sharedStrings" Target="strings.xml"/><Relationship Type="x/styles" Target="styles.xml"/></Relationships>`,
    'xl/strings.xml': '<sst><si><r><t>海</t></r> <r><t>洋</t></r><rPh><t>かいよう</t></rPh></si></sst>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0\\\\ &quot;m&quot;"/></numFmts>
      <cellXfs><xf numFmtId="164"/><xf numFmtId="16"/></cellXfs></styleSheet>`,
    'xl/old.xml': '<worksheet/>',
    'xl/new.xml': `<x:worksheet><x:sheetData><x:row/><x:row><x:c t="s"><x:v>0</x:v></x:c><x:c/>
      <x:c t="inlineStr"><x:is><x:t>&#128674;_x0009_<![CDATA[&lt;]]></x:t></x:is></x:c>
      <x:c s="0"><x:v>1.5E2</x:v></x:c><x:c s="1"><x:v>46000</x:v></x:c></x:row></x:sheetData></x:worksheet>`,
  };
  const archive = zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
  expect(readSheets(archive)).toMatchObject([
    { name: 'New', rows: [[], ['海洋', '', '🚢\t&lt;', 150, 'a date']] },
    { name: 'Old', rows: [] },
  ]);
});

it.each([
  ['<c r="E2"><f>0.1+0.2</f><v>0.30000000000000004</v></c>', 0.3],
  ['<c r="E2" t="str"><f>IF(1,"")</f><v></v></c>', 0],
])('gives a formula the value that the spreadsheet shows: %s', async (cell, flow) => {
  expect((await read(await withFlowCell(cell))).instance.flows[0][2]).toBe(flow);
});

it.each([
  ['<c r="E2" t="e"><f>1/0</f><v>#DIV/0!</v></c>', '"#DIV/0!"'],
  ['<c r="E2" t="b"><v>1</v></c>', '"TRUE"'],
])('does not take %s for no flow', async (cell, shown) => {
  expect(await faultsOf(await withFlowCell(cell))).toEqual([
    `sheet "Plan", row 2, column E ("Cora"): ${shown} is not a number`,
  ]);
});

it.each([
  '<c r="E2"><f>4*5</f><v></v></c>',
  '<c r="E2" t="n"><f t="shared" si="0"/></c>',
  '<c r="E2" t="str"><f>4*5</f></c>',
])('refuses the formula %s, which has no value', async (cell) => {
  expect(await faultsOf(await withFlowCell(cell))).toEqual([
    expect.stringContaining('row 2, column E ("Cora"): is a formula saved without its value; recalculate'),
  ]);
});

it('refuses a number that the spreadsheet turned into a date', async () => {
  const rows = withCells(PORT_ROWS, [1, 4, new Date('2026-05-12')]);
  expect(await faultsOf(await workbook({ Plan: rows }))).toEqual([expect.stringContaining('"a date"')]);
});

it('refuses a workbook in which a digit was damaged on the way', async () => {
  const stored = Buffer.from(zipSync(unzipSync(await workbook({ Plan: PORT_ROWS })), { level: 0 }));
  expect((await read(stored)).instance).toEqual(PORT);
  stored.write('7', stored.indexOf('>1250<') + 1);
  expect(await faultsOf(stored)).toEqual([expect.stringContaining('is damaged')]);
});

it('tells a workbook from another zip archive', async () => {
  expect(await faultsOf(zipSync({ 'content.xml': strToU8('<a/>') }))).toEqual([
    expect.stringContaining('not an xlsx workbook'),
  ]);
});
