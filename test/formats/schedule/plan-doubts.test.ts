import { expect, it } from 'vitest';
import { planWarnings } from '../../../shared/formats/schedule/plan-doubts.ts';
import { readPlan } from '../../../shared/formats/schedule/read-plan.ts';
import { bytesOf, cleanSchedule, week } from './support.ts';

async function warningsFor(...rows: string[]) {
  const schedule = await cleanSchedule(
    week([{ arrival: '2026-03-02T06:00' }, { arrival: '2026-03-02T08:00' }]),
  );
  return planWarnings(
    schedule,
    await readPlan(bytesOf(['vessel,start,end,berthing,departure', ...rows].join('\n'))),
  );
}

it('names an end and a departure that are not those of the schedule', async () => {
  expect(
    await warningsFor('B,300,550,3/2/2026 8:00,3/2/2026 18:00', 'A,0,300,3/2/2026 6:00,3/2/2026 12:00'),
  ).toEqual([
    'row 2, column C ("end"): "B" was scored as ending at 600, not 550, since its length comes from the schedule',
    'row 3, column E ("departure"): "A" was scored as leaving at Mon 2 Mar 16:00, not Mon 2 Mar 12:00, since its stay comes from the schedule',
  ]);
});

it('says nothing of those that agree, are empty or cannot be read', async () => {
  expect(await warningsFor('A,0,300,2026-03-02 06:00,2026-03-02 16:00', 'B,300,,2026-03-02 08:00,')).toEqual(
    [],
  );
  expect(await warningsFor('A,0,?,2026-03-02 06:00,soon', 'B,300,600,2026-03-02 08:00,18:00')).toEqual([]);
});
