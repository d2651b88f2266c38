import { expect, it } from 'vitest';
import { cleanSchedule, csv, flowsOf, readSchedule, refusal, stays, week } from './support.ts';

const namesIn = async (...given: Parameters<typeof readSchedule>) =>
  (await readSchedule(...given)).instance.calls.map(({ name }) => name);

it('takes a period before the limit on calls, from its start up to its end', async () => {
  const rows = Array.from({ length: 4100 }, (_, i) => `V${i},${i === 7 ? 'TBA' : 200},${i},1`);
  const list = csv('Vessel,LOA,ETA,Hours', ...rows);
  expect(await namesIn(list, { from: 100, until: 103 })).toEqual(['V100', 'V101', 'V102']);
  expect(await refusal(list, { from: 100 })).toContain('the period: 4,000 calls are more than the limit');
  expect(await refusal(list, { from: 5000 })).toContain('none of its 4,100 calls arrives in the period');
});

it('learns the order of day and month from the whole list', async () => {
  const list = csv('Vessel,LOA,ETA,Hours', 'A,200,02/03/2026 06:00,9', 'B,200,13/03/2026 06:00,9');
  expect(stays(await cleanSchedule(list, { until: '2026-03-09' }))).toEqual([['2026-03-02T06:00', 9]]);
  expect(await refusal(list, { until: '2026-13-45' })).toContain('option until: "2026-13-45" is no day');
});

it('keeps a vessel that is alongside at the start, and warns of one that may be', async () => {
  const list = csv(
    'Vessel,LOA,ETA,ETD,ATB',
    'Gone,200,0,5,0',
    'Fast,200,1,20,2',
    'Unsure,200,3,20,',
    'New,200,12,20,',
  );
  const { instance, warnings } = await readSchedule(list, { from: 10 });
  expect(instance.calls.map(({ name }) => name)).toEqual(['Fast', 'New']);
  expect(warnings).toContainEqual(expect.stringMatching(/^option from: .*"Unsure"$/));
});

it('numbers the calls in flows as the whole list does', async () => {
  const flows = [1, 2, 3].map((call) => ({ from: `Tern (${call})`, to: 'Hub', containers: call }));
  const calls = [
    ...[0, 100, 200].map((arrival) => ({ name: 'Tern', arrival })),
    { name: 'Hub', arrival: 110 },
  ];
  expect(flowsOf(await cleanSchedule(week(calls, { flows }), { from: 50, until: 150 }))).toEqual([
    'Tern>Hub 2',
  ]);
});

const SPOILT = csv(
  'Vessel,LOA,ETA,ETD',
  'A,200,TBA,2026-03-14 06:00',
  'B,200,2026-03-13 06:00,2026-03-14 06:00',
  'C,TBA,2026-03-13 06:00,2026-03-14 06:00',
  'D,200,2026-03-13 06:00,2026-03-12 06:00',
  '',
  'From,To,Containers',
  'A,B,10',
);

it('names all bad rows at once, whichever check finds them', async () => {
  expect((await refusal(SPOILT)).match(/^row \d/gm)).toEqual(['row 3', 'row 5', 'row 6']);
});

it('skips bad rows with their flows, and says so first', async () => {
  const { instance, warnings } = await readSchedule(SPOILT, { skipBadRows: true });
  expect([instance.calls.map(({ name }) => name), instance.flows]).toEqual([['B'], []]);
  expect(warnings.map((warning) => warning.slice(0, 20))).toEqual(
    ['"A", row 3', '"C", row 5', '"D", row 6'].map((call) => `Left out: ${call}`),
  );
  expect(await namesIn(week([{ length: 'TBA' }, {}, { departure: -1 }]), { skipBadRows: true })).toEqual([
    'B',
  ]);
});

it('skips more rows than faults are listed, but no fault of the whole file', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => `V${i},200,5,${i < 59 ? 1 : 9}`);
  expect(await namesIn(csv('Vessel,LOA,ETA,ETD', ...rows), { skipBadRows: true })).toEqual(['V59']);
  const unclear = csv('Vessel,LOA,ETA,Hours', 'A,200,02/03/2026 06:00,9', 'B,200,2026-03-13 06:00,9');
  expect(await refusal(unclear, { skipBadRows: true })).toContain('is ambiguous');
});
