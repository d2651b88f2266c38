import { expect, test } from 'vitest';
import { DEFAULT_NIGHTLY } from '../../functions/environment.ts';
import { nightlyStep } from '../../functions/nightly/step.ts';
import { fileOf, jsonOf } from '../support/bucket.ts';
import { paperExample } from '../support/instances.ts';
import { pipeline } from '../support/pipeline.ts';

/** One vessel, which stays wherever it was planned. */
const week = (vessel: object = {}, rest: object = {}) =>
  jsonOf({
    problem: 'schedule',
    quayLength: 1000,
    vessels: [{ name: 'Aurora', length: 300, arrival: 0, hours: 10, ...vessel }],
    ...rest,
  });

/** Gives the function that runs a night of March with this file, and gives its result or its error. */
function nights(replan = true) {
  const jobs = pipeline();
  return async (day: number, file: Uint8Array) => {
    const time = Date.UTC(2026, 2, day, 4);
    jobs.clock.ahead = time - Date.now();
    await jobs.store.put('nightly/quay', file);
    await jobs.store.delete(`inbox/nightly-${new Date(time).toISOString().slice(0, 10)}.sweep.json`);
    const { key } = await nightlyStep(jobs.store, { ...DEFAULT_NIGHTLY, replan }, time);
    await jobs.announce(key.slice('inbox/'.length));
    await jobs.drain();
    const folder = `${key.replace('inbox', 'results')}/runs/default/nightly/quay/`;
    return (await jobs.json(`${folder}result.json`)) ?? (await jobs.json(`${folder}error.json`));
  };
}

test.each([
  [true, 450],
  [false, 0],
])('with replan %s, a vessel that lay at 450 m last night lies at %i m', async (replan, start) => {
  const night = nights(replan);
  await night(1, week({ position: 450 }));
  expect(await night(2, week())).toMatchObject({
    berths: [{ start }],
    proof: { checked: true },
    warnings: [],
  });
});

test('the last plan is the newest of an earlier night, across nights that failed or did not run', async () => {
  const night = nights();
  await night(1, week({ position: 100 }));
  await night(2, week({ position: 200 }));
  expect(await night(3, Buffer.from('{'))).toMatchObject({ kind: 'input' });
  await night(9, week({ position: 600 }));
  expect((await night(9, week())).readOptions.previous).toEqual([
    { vessel: 'Aurora', start: 200, berthing: 0 },
  ]);
});

test("the file's own now keeps a vessel that has berthed", async () => {
  const night = nights();
  await night(1, week({ position: 450 }));
  expect((await night(2, week({}, { now: 5 }))).berths).toMatchObject([{ start: 450, berthing: 0 }]);
});

test.each([
  [{}, '2026-03-02T04:00'],
  [{ timeZone: 'Asia/Seoul' }, '2026-03-02T13:00+09:00'],
  [{ now: '2026-03-02T02:00' }, '2026-03-02T02:00'],
])('a file with %j is planned from %s', async (settings, berthing) => {
  const result = await nights()(2, week({ arrival: '2026-03-02T01:00' }, settings));
  expect(result).toMatchObject({ berths: [{ berthing }], proof: { checked: true } });
});

test('a vessel with an ATB is not moved in the middle of its stay', async () => {
  const night = nights();
  const call = { arrival: '2026-03-01T20:00', hours: 30 };
  await night(1, week({ ...call, position: 450 }));
  const pull = { yard: [{ name: 'Y', at: 0 }], flows: [{ from: 'Y', to: 'Aurora', containers: 9000 }] };
  expect((await night(2, week({ ...call, atb: '2026-03-01T21:00' }, pull))).berths).toMatchObject([
    { start: 450, berthing: '2026-03-01T21:00' },
  ]);
});

test('a last plan that no longer fits the file is left out, with a warning', async () => {
  const night = nights();
  await night(1, week({ position: 450 }));
  expect(await night(2, week({ arrival: '2026-03-02T06:00' }))).toMatchObject({
    berths: [{ start: 0 }],
    warnings: [expect.stringContaining('The plan of 2026-03-01 does not fit this file')],
  });
});

test('an order neither takes a last plan nor gives one', async () => {
  const night = nights();
  await night(1, week({ position: 450 }));
  for (const day of [2, 3])
    expect(await night(day, fileOf(paperExample))).toMatchObject({ cost: 7950, warnings: [] });
  expect(await night(4, week())).toMatchObject({ berths: [{ start: 0 }], warnings: [] });
});
