import { expect, it } from 'vitest';
import { delimited, PORT, PORT_ROWS, type Rows, read } from '../support.ts';

const [HEADER, ...BODY] = PORT_ROWS;
const asR = (rows: Rows) =>
  rows.map((row) => row.map((cell) => (typeof cell === 'string' ? `"${cell}"` : cell || 'NA')));
const numbered = (first: number) => BODY.map((row, i) => [String(first + i), ...row]);

it.each([
  ["R's write.csv", delimited(asR([['', ...HEADER.slice(1)], ...BODY]))],
  [
    "R's write.csv2 with row numbers",
    delimited(asR([['', ...HEADER], ...numbered(1)]), ';').replace('366.5', '366,5'),
  ],
  ["R's write.table", delimited(asR([HEADER.slice(1), ...BODY]), ' ')],
  [
    "R's write.table with decimal commas",
    delimited(asR([HEADER.slice(1), ...BODY]), ' ').replace('366.5', '366,5'),
  ],
  ["R's write.table with tabs and row numbers", delimited(asR([HEADER, ...numbered(1)]), '\t')],
  ["R's write.table in another language", delimited(asR([['misura', ...HEADER.slice(2)], ...BODY]), ' ')],
  [
    'pandas, three times over',
    delimited([['', 'Unnamed: 0.1', 'Unnamed: 0', ...HEADER], ...BODY.map((row, i) => [i, i, i, ...row])]),
  ],
  [
    'pandas with names for its index',
    delimited([['Unnamed: 0', ...HEADER.slice(1)], ...BODY]).replaceAll(',0', ',NaN'),
  ],
])('reads what %s writes', async (_, file) => {
  const { instance, warnings } = await read(file);
  expect([instance, warnings]).toEqual([PORT, []]);
});

it('reads the names that R makes of headings with spaces', async () => {
  const { instance } = await read(delimited([HEADER.with(3, 'Šibenik.Bay'), ...BODY]));
  expect(instance).toEqual(PORT);
});

it('does not shift a header whose rows only end in a delimiter or a remark', async () => {
  for (const last of ['', 'late']) {
    const file = delimited([['Boat', ...HEADER.slice(1)], ...BODY.map((row) => [...row, last])]);
    expect((await read(file)).instance).toEqual(PORT);
  }
});
