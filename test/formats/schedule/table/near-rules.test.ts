import { expect, it } from 'vitest';
import { csv, warningsOf } from '../support.ts';

const withColumn = (heading: string, value: string) =>
  csv(`Vessel,LOA,ETA,Hours,Agent,${heading}`, `A,300,0,10,Ames,${value}`, 'B,200,2,8,Bell');

it.each([
  ['Draugth', '14', '; did you mean "Draught"?'],
  ['Latest departur', '30', '; did you mean "Latest departure"?'],
  ['Pinned', 'yes', '; to fix a vessel, use "Position" and "Berthing"'],
  ['Tide window', 'morning', ''],
  ['Revised ETA', '3', ''],
])('names the column %s apart from the harmless ones', async (heading, value, hint) => {
  expect((await warningsOf(withColumn(heading, value))).split('\n')).toEqual([
    `row 2, column F: the column "${heading}" was passed on and not used for planning, so the plan does not keep to it${hint}`,
    'row 2, column E: the column "Agent" was passed on and not used for planning',
  ]);
});

it('says that a call was planned which is cancelled under another heading than Status', async () => {
  expect(await warningsOf(withColumn('Remark', 'Cancelled'))).toContain(
    'row 3, column F ("Remark"): says "Cancelled", but the call was planned',
  );
});

it.each([
  ['Time zoen,Europe/Madrid', 'did you mean "Time zone"?'],
  ['Date ordr: dmy', 'did you mean "Date order"?'],
  ['A next to B', 'not understood'],
])('does not take the line "%s" for a remark', async (line, warning) => {
  expect(await warningsOf(csv(line, 'Vessel,LOA,ETA,Hours', 'A,300,0,10', 'B,200,2,8'))).toContain(warning);
});
