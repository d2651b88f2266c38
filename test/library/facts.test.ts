// Facts that break rules, and the user's own columns, from a file to its checked result.
import { expect, test } from 'vitest';
import { evaluate, readSchedule as load, type ScheduleResult, solve, verify } from '../../library/index.ts';
import { checkSchedule } from '../../shared/formats/schedule/document.ts';
import { readPlan } from '../../shared/formats/schedule/read-plan.ts';
import { SCHEDULE } from '../../shared/seam/schedule.ts';
import { Random } from '../../shared/solver/random.ts';
import { csv, readSchedule, week } from '../formats/schedule/support.ts';

const OPTIONS = { threads: 1, effort: 2 };
const solved = async (file: object) => solve(file as never, OPTIONS) as Promise<ScheduleResult>;

const SHORT_CHANGEOVER = week(
  [{ atb: 0, position: 0 }, { arrival: 10, atb: 10.5, position: 0 }, { arrival: 12 }],
  { quayLength: 500, changeover: 1, now: 12 },
);

test("yesterday's short changeover is a warning, and both vessels are in the plan as they lay", async () => {
  const result = await solved(SHORT_CHANGEOVER);
  expect(result).toMatchObject({
    status: 'optimal',
    waiting: 10,
    berths: [{ berthing: 0, departure: 10 }, { berthing: 10.5 }, { berthing: 21.5 }],
    warnings: [expect.stringContaining('"B" berths 30 min after "A" leaves')],
  });
  const file = SHORT_CHANGEOVER as never;
  expect(await verify(file, result)).toMatchObject({ valid: true, boundConfirmed: true });
  const berths = result.berths.with(0, { ...result.berths[0], start: 100, end: 400 });
  expect(await verify(file, { ...result, berths })).toMatchObject({ valid: false });
  expect(evaluate(file, berths)).toMatchObject({ valid: false, conflicts: [{ rule: 'position' }] });
});

test('what is still to be decided can conflict with a fact', async () => {
  const file = week([{ atb: 0 }, { latestDeparture: 12 }], { quayLength: 500 });
  await expect(solved(file)).rejects.toMatchObject({ name: 'ConflictError' });
});

test('a conflict does not blame the tide for a vessel that has come in against it', async () => {
  const calls = [{ atb: 4, tidal: 'arrival' }, { latestDeparture: 12 }];
  const file = week(calls, { quayLength: 500, tideWindows: [{ since: 6, until: 99 }] });
  await expect(solved(file)).rejects.toThrow(/^(?![\s\S]*tide)[\s\S]*"B"/);
});

type Figures = Record<string, number>;
type List = Figures & { vessels: Figures[]; closures?: Figures[] };

/** Three facts that may break any rule, and one call to come. All figures are whole. */
function randomList(seed: number) {
  const random = new Random(Math.imul(seed + 1, 0x2545f491));
  const from = (least: number, most: number) => least + random.below(most - least + 1);
  const maybe = <T>(value: T) => (random.below(2) === 0 ? value : undefined);
  const cranes = maybe(4);
  const call = () => ({
    length: from(2, 5),
    arrival: from(0, 3),
    hours: from(1, 8),
    cranes: cranes && from(1, 3),
  });
  const fact = () => ({
    ...call(),
    atb: from(3, 8),
    position: maybe(from(0, 5)) ?? maybe(from(0, 5)),
    draught: maybe(12),
    latestDeparture: maybe(from(5, 15)),
  });
  return week([fact(), fact(), fact(), call()], {
    quayLength: 10,
    hourCost: 1,
    cranes,
    fixedCranes: cranes && maybe(true),
    now: maybe(from(6, 10)),
    changeover: from(0, 1),
    depths: [{ from: 0, to: from(1, 3), depth: 10 }],
    closures: maybe([{ from: 6, to: 8, since: from(0, 6), until: from(7, 12) }]),
    flows: [{ from: 'A', to: 'B', containers: 0, connect: maybe(true) }],
  }) as unknown as List;
}

test('facts never conflict, and the call to come takes the first room that they really leave', async () => {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 25); seed++) {
    const file = randomList(seed);
    const { vessels, changeover, closures = [], cranes, now = 0 } = file;
    const result = await solved(file);
    const [own, ...facts] = [...'DABC'].map(
      (name) => result.berths.find(({ vessel }) => vessel === name) as unknown as Figures,
    );
    expect(facts, `seed ${seed}`).toMatchObject(
      vessels.slice(0, 3).map(({ atb, hours, position }) => ({
        berthing: atb,
        departure: atb + hours,
        ...(position !== undefined && { start: position }),
      })),
    );
    const { length, hours, arrival } = vessels[3];
    const taken = [
      ...closures,
      ...facts.map((f) => ({
        from: f.start,
        to: f.end,
        since: f.berthing - changeover,
        until: f.departure + changeover,
      })),
    ];
    const load = (hour: number) =>
      facts.reduce((sum, f) => sum + (f.berthing <= hour && hour < f.departure ? f.cranes : 0), own.cranes);
    const fits = (x: number, t: number) =>
      taken.every(
        (box) => box.to <= x || x + length <= box.from || box.until <= t || t + hours <= box.since,
      ) &&
      (!cranes || Array.from({ length: hours }, (_, k) => load(t + k)).every((sum) => sum <= cranes));
    expect(fits(own.start, own.berthing), `seed ${seed}`).toBe(true);
    for (let t = Math.max(arrival, now); t < own.berthing && !file.fixedCranes; t++)
      for (let x = 0; x + length <= 10; x++) expect(fits(x, t), `seed ${seed}`).toBe(false);
    expect(await verify(file as never, result), `seed ${seed}`).toMatchObject({ valid: true });
    expect(evaluate(file as never, result.berths), `seed ${seed}`).toMatchObject({
      valid: true,
      cost: result.cost,
    });
  }
}, 600_000);

test("the user's other columns come back as text, and leave the job's identity alone", async () => {
  const table = csv('Vessel,LOA,ETA,Hours,Voyage,Agent,Call ID', 'A,900,0,9,0042,=1+1,c1');
  const json = week([{ length: 900, hours: 9, Voyage: '0042', Agent: '=1+1', id: 'c1' }]);
  for (const file of [table, json]) {
    const { instance } = await readSchedule(file, { problem: 'schedule' });
    const result = await solved(instance);
    expect(result.berths).toMatchObject([{ id: 'c1', otherColumns: { Voyage: '0042', Agent: '=1+1' } }]);
    const plan = await SCHEDULE.planCsv(instance, result);
    expect(plan).toContain("waiting,id,Voyage,Agent\r\nA,0,900,900,0,9,0,c1,0042,'=1+1");
    expect(await readPlan(Buffer.from(plan))).toEqual([{ vessel: 'A', start: 0, berthing: 0, id: 'c1' }]);
    expect(JSON.stringify(SCHEDULE.identity(instance))).toBe(
      JSON.stringify([checkSchedule(week([{ length: 900, hours: 9 }]))]),
    );
  }
});

test('a result and a checkpoint from when the hours at anchor were part of a stay still open', async () => {
  const lines = (header: string, cells: string) =>
    csv('Problem,schedule', `Vessel,LOA,${header}`, `A,900,${cells}`, `B,900,${cells}`);
  const former = (await readSchedule(lines('ETA,ETD', '0,20'))).instance;
  const { instance } = await readSchedule(lines('ETA,ETB,ETD', '0,6,20'));
  const run = await SCHEDULE.open(former, { method: 'greedy' }, {});
  const verdict = await SCHEDULE.verify(instance, run.result() as never);
  expect(verdict).toMatchObject({ valid: true, boundConfirmed: false });
  const again = await SCHEDULE.open(instance, { method: 'greedy' }, { snapshot: run.snapshot() });
  expect(again.result()).toMatchObject({
    waiting: 14,
    warnings: [expect.stringContaining('started afresh')],
  });
  await Promise.all([run.close(), again.close()]);
});

test('the library confirms such a result too, but not once the schedule has been changed', async () => {
  const file = (header: string, cells: string) =>
    load(Buffer.from(`Quay length,1000\nVessel,LOA,${header}\nA,900,${cells}\nB,900,${cells}`), {});
  const earlier = await solve(await file('ETA,ETD', '0,20'), { method: 'greedy' });
  const schedule = await file('ETA,ETB,ETD', '0,6,20');
  expect(await verify(schedule, earlier)).toMatchObject({ valid: true, boundConfirmed: false });
  expect(await verify({ ...schedule, changeover: 1 }, earlier)).toMatchObject({ valid: false });
});
