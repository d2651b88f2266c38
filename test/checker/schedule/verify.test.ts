import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gridOf } from '../../../shared/checker/schedule/grid.ts';
import { verifySchedule } from '../../../shared/checker/schedule/verify.ts';
import { costOf, hoursOf } from '../../../shared/solver/schedule/model.ts';
import { bruteForceSchedule } from '../../support/schedule-brute-force.ts';
import { scheduleOf, tinySchedule, workspaceOf } from '../../support/schedules.ts';
import { at, certificateOf, claimOf, findings } from './support.ts';

// V1 cannot reach its block (20 × 2), and V2 must wait an hour for `now` (10 × 1.5).
const schedule = scheduleOf(
  100,
  [
    [40, 2, 4],
    [30, 1, 2, { priority: 1.5, planned: 50 }],
  ],
  {
    ...{ hourCost: 10, now: 120, moveCost: 0.1, clearance: 3 },
    yard: [{ name: 'Block', at: 0 }],
    yardFlows: [{ call: 0, block: 0, containers: 2 }],
  },
);
const best = claimOf(schedule, at([0, 2], [50, 2]), { status: 'optimal', lowerBound: 55, waitingBound: 1.5 });
const dearer = (rest) => claimOf(schedule, at([0, 2], [53, 3]), rest);
const withBerth = (change) => ({ ...best, berths: [best.berths[0], { ...best.berths[1], ...change }] });
const highs = { proof: { kind: 'highs', description: '' } };

test('a right result passes every check', async () => {
  const { valid, boundConfirmed, checks } = await verifySchedule(schedule, best);
  expect([valid, boundConfirmed]).toEqual([true, true]);
  expect(checks.map(({ outcome }) => outcome)).toEqual(Array(4).fill('passed'));
});

// biome-ignore format: a table
test.each([
  ['plan', 'the plan leaves out "V2"', { ...best, berths: best.berths.slice(0, 1) }],
  ['plan', 'the plan repeats "V1"', withBerth({ vessel: 'V1' })],
  ['plan', 'the plan has the unknown vessel "V3"', withBerth({ vessel: 'V3' })],
  ['plan', 'the start of "V2" is not a number', withBerth({ start: Number.NaN })],
  ['plan', 'the berthing of "V2", 2.001, is not a whole minute', withBerth({ berthing: 2.001 })],
  ['plan', 'the berthing of "V2", 1e+300, is not a whole minute', withBerth({ berthing: 1e300 })],
  ['plan', 'the berthing of "V2", "2026-03-02T06:00", is not', withBerth({ berthing: '2026-03-02T06:00' })],
  ['plan', '"V2" should end at 80', withBerth({ end: 79 })],
  ['plan', '"V2" should have its hull from 51.5 to 78.5', withBerth({ bow: 50 })],
  ['plan', '"V2" should arrive at hour 1', withBerth({ arrival: 2 })],
  ['plan', '"V2" should leave at hour 4', withBerth({ departure: 3 })],
  ['plan', '"V2" should wait 1 hours', withBerth({ waiting: 0 })],
  ['plan', '"V1" and "V2" both take the quay', claimOf(schedule, at([0, 2], [39, 2]))],
  ['plan', 'the order leaves out "V2"', { ...best, order: ['V1'] }],
  ['plan', 'the order has "V1" after a vessel that berths later', dearer({ order: ['V2', 'V1'] })],
  ['cost', 'travel is 40, but the result says 39', { ...best, travel: 39 }],
  ['cost', 'waiting is 1.5, but the result says 1', { ...best, waiting: 1 }],
  ['cost', 'moving is 0.3, but the result says 0.30000000000000004', dearer({ moving: 3 * 0.1 })],
  ['cost', 'cost is 70.3, but the result says 55', dearer({ cost: 55 })],
  ['bound', 'the lower bound 56 is above the cost 55', { ...best, lowerBound: 56 }],
  ['bound', 'the lower bound NaN', { ...best, lowerBound: Number.NaN }],
  ['bound', 'the waiting bound 2 is above the waiting 1.5', { ...best, waitingBound: 2 }],
  ['bound', 'shows only 55, not 55.01', dearer({ lowerBound: 55.01 })],
  ['bound', 'only 1.5 hours of waiting are proven, not 1.51', dearer({ waitingBound: 1.51 })],
  ['bound', 'shows only 55, not 56', dearer({ ...highs, lowerBound: 60, certifiedBound: 56 })],
  ['bound', 'the certified bound 55 is above the lower bound 50', dearer({ lowerBound: 50, certifiedBound: 55 })],
  ['bound', 'rests on a certificate, and there is none', { ...best, proof: { kind: 'certificate' } }],
  ['status', 'the gap is 0, but the result says 0.1', { ...best, gap: 0.1 }],
  ['status', 'its bound is not its cost', dearer({ status: 'optimal', lowerBound: 55 })],
  ['status', 'the proof does not reach its cost', dearer({ status: 'optimal', lowerBound: 70.3 })],
])('the %s fails when %s', async (subject, detail, claim) => {
  const finding = (await findings(schedule, claim))[subject];
  expect(finding).toMatch(/^failed/);
  expect(finding).toContain(detail);
});

test('a bound from HiGHS is unchecked, and the verdict says how much is confirmed', async () => {
  const claim = dearer({ ...highs, status: 'optimal', lowerBound: 70.3, certifiedBound: 55 });
  expect(await verifySchedule(schedule, claim)).toMatchObject({ valid: true, boundConfirmed: false });
  expect(await findings(schedule, claim)).toMatchObject({
    bound: expect.stringMatching(/^unchecked.*HiGHS.*confirms 55$/),
    status: expect.stringMatching(/^unchecked/),
  });
});

test('a plan off the position grid is not called optimal by a bound that it beats', async () => {
  const between = scheduleOf(10, [[2, 0, 1, { planned: 3.5 }]]);
  const claim = claimOf(between, at([3.25, 0]), { status: 'optimal', lowerBound: 50 });
  expect(await findings(between, claim)).toMatchObject({
    plan: expect.stringMatching(/^passed/),
    status: expect.stringMatching(/^failed.*position grid/),
  });
});

test('dates count by their offset, which a schedule with a time zone needs', async () => {
  const hours = Date.UTC(2026, 2, 29) / 3_600_000;
  const dated = scheduleOf(10, [[2, hours, 3]], { clock: { kind: 'dates', timeZone: 'Europe/Madrid' } });
  const claim = claimOf(dated, at([0, hours]));
  const withBerthing = (berthing) => ({ ...claim, berths: [{ ...claim.berths[0], berthing }] });
  expect(claim.berths[0]).toMatchObject({ departure: '2026-03-29T05:00+02:00' });
  expect((await verifySchedule(dated, withBerthing('2026-03-29T00:00:00Z'))).valid).toBe(true);
  expect((await verifySchedule(dated, withBerthing('2026-03-29T00:00'))).valid).toBe(false);
  expect((await verifySchedule(dated, withBerthing('2026-13-29T00:00Z'))).valid).toBe(false);
});

test.each([
  ['not a whole gzip file', certificateOf().subarray(0, 20)],
  ['expected "berth-schedule-certificate 1"', gzipSync('berth-certificate 1\n')],
  ['expected "part", a name and a version', certificateOf('rents\n')],
  ['the part next comes twice', certificateOf('part next 1\n', 'part next 1\n')],
])('a certificate is refused with: %s', async (detail, certificate) => {
  expect((await findings(schedule, best, certificate)).bound).toMatch(new RegExp(`^failed.*${detail}`));
});

test('an unknown part, or one too large to unpack, leaves a higher bound unchecked', async () => {
  const claim = dearer({ lowerBound: 60 });
  const certificate = certificateOf('part next 1\n', '0'.repeat(100_000));
  expect((await findings(schedule, claim, certificate)).bound).toMatch(/^unchecked.*part next/);
  const small = await findings(schedule, claim, certificate, { memoryBytes: 2 ** 16 });
  expect(small.bound).toMatch(/^unchecked.*more memory/);
});

test("the checker derives the solver's places and simple bounds, and accepts the best plan", async () => {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 150); seed++) {
    const tiny = tinySchedule(seed, { calls: 3, flows: true, rules: true });
    const optimum = bruteForceSchedule(tiny);
    if (!optimum) continue;
    const { model, standing } = workspaceOf(tiny);
    expect(gridOf(tiny).vessels.map(({ places }) => places)).toEqual(model.ranges);
    const [lowerBound, waitingBound] = [costOf(model, standing.bound), hoursOf(model, standing.waitingBound)];
    const claim = claimOf(tiny, optimum.plan, { lowerBound, waitingBound });
    expect(await verifySchedule(tiny, claim), `seed ${seed}`).toMatchObject({ valid: true });
    const raised = claimOf(tiny, optimum.plan, { lowerBound: lowerBound + 0.01 });
    expect((await findings(tiny, raised)).bound, `seed ${seed}`).toMatch(/^failed/);
  }
});
