import { expect, it } from 'vitest';
import { readUpload } from '../../../../shared/formats/read.ts';
import { bytesOf, cleanSchedule, csv, readSchedule, refusal } from '../support.ts';

const ROWS = ['Aurora,366,2026-03-13 06:00,2026-03-14 00:00', 'Birch,180,2026-03-14 09:30,2026-03-15 04:00'];
const plain = () => cleanSchedule(csv('Vessel,LOA,ETA,ETD', ...ROWS));

it.each([
  [
    'Statek,Długość,Przybycie,Wyjście',
    '"Długość" for the length, "Przybycie" for the arrival, "Wyjście" for',
  ],
  ['船名,船长,ETA,ETD', '"船长" for the length;'],
  ['Vessel,LOA,ETA,Goes', '"Goes" for the departure;'],
  ['Vessel,LOA,ETB,ETD', '"ETB" for the arrival;'],
])('tells the columns %s by what they hold, and says so', async (header, taken) => {
  const { instance, warnings } = await readSchedule(csv(header, ...ROWS));
  expect(instance).toEqual(await plain());
  expect(warnings).toEqual([expect.stringContaining(`row 2: took ${taken}`)]);
});

it('takes the time of day beside a date that was told by its shape', async () => {
  const file = csv('Statek,Długość,Dzień,Godzina,Do,Godzina', ...ROWS.map((row) => row.replaceAll(' ', ',')));
  expect((await readSchedule(file)).instance).toEqual(await plain());
});

it.each([
  ['Vessel,LOA,ETA,Goes,Cut', ',2026-03-12 08:00', 'no column of stays'],
  ['Vessel,Rozmiar,ETA,ETD,Szerokość', ',50', '--column length=HEADING'],
])('does not choose between two columns that fit, as in %s', async (header, more, cause) => {
  expect(await refusal(csv(header, ...ROWS.map((row) => row + more)))).toContain(cause);
});

it('names a bad cell in a column that was told by its shape', async () => {
  const file = csv('Statek,Długość,Przybycie,Wyjście', ROWS[0].replace('366', ''), ROWS[1]);
  expect(await refusal(file)).toBe('row 3, column B ("Długość"): the length is missing');
});

it('keeps a valid order with two columns of dates one', async () => {
  const file = csv('Vessel,LOA,Built,Surveyed,Aurora,Birch', `${ROWS[0]},0,5`, `${ROWS[1]},0,0`);
  const { instance, warnings } = await readUpload(bytesOf(file));
  expect(instance).not.toHaveProperty('problem');
  expect(warnings.join()).not.toContain('arrivals');
});
