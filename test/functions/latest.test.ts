import { expect, test } from 'vitest';
import { DEFAULT_NIGHTLY } from '../../functions/environment.ts';
import { nightlyStep } from '../../functions/nightly/step.ts';
import { keepLatest } from '../../functions/result/latest.ts';
import type { ObjectStore } from '../../shared/jobs/ports.ts';
import type { Turn } from '../../shared/jobs/turn.ts';
import { Random } from '../../shared/solver/random.ts';
import { jsonOf } from '../support/bucket.ts';
import { pipeline } from '../support/pipeline.ts';

const LATEST = 'latest-nightly/quay/';
const folderOf = (day: number) => `results/nightly-2026-03-0${day}.sweep.json/runs/default/nightly/quay/`;
const week = (position: number) =>
  jsonOf({
    problem: 'schedule',
    quayLength: 1000,
    vessels: [{ name: 'Aurora', length: 300, arrival: 0, hours: 10, position }],
  });

async function filesIn(store: ObjectStore, folder: string) {
  const files: Record<string, string> = {};
  for await (const { key } of store.list(folder))
    if (!/(status|latest)\.json$/.test(key))
      files[key.slice(folder.length)] = String((await store.get(key))?.body);
  return files;
}

test("the newest night's result and papers stay under one path, through a late night and a failed one", async () => {
  const jobs = pipeline();
  const night = async (day: number, file: Uint8Array) => {
    await jobs.store.put('nightly/quay', file);
    const time = Date.UTC(2026, 2, day, 4);
    jobs.clock.ahead = time - Date.now();
    const { key } = await nightlyStep(jobs.store, DEFAULT_NIGHTLY, time);
    await jobs.announce(key.slice('inbox/'.length));
    await jobs.drain();
    return (await jobs.json(`${LATEST}result.json`)).berths[0].start;
  };
  expect(await night(1, week(100))).toBe(100);
  expect(await night(3, week(300))).toBe(300);
  expect(await night(2, week(200))).toBe(300);
  expect(await night(4, Buffer.from('{'))).toBe(300);
  expect(await jobs.json(`${LATEST}latest.json`)).toMatchObject({
    version: 1,
    night: '2026-03-03',
    folder: folderOf(3),
  });
  const files = await filesIn(jobs.store, LATEST);
  expect(files).toEqual(await filesIn(jobs.store, folderOf(3)));
  expect(Object.keys(files)).toEqual(expect.arrayContaining(['chart.svg', 'plan.xlsx', 'report.html']));
});

test('an upload gets the papers, and another sweep gets neither those nor a newest result', async () => {
  const jobs = pipeline();
  await jobs.store.put('nightly/quay', week(0));
  await jobs.upload('all.sweep.json', jsonOf({ instances: 'nightly/' }));
  await jobs.upload('quay', week(0));
  await jobs.drain();
  const papers = async (prefix: string) =>
    Object.keys(await filesIn(jobs.store, prefix)).filter((name) => /(xlsx|svg|result\.json)$/.test(name));
  expect(await papers('results/quay/')).toEqual(['chart.svg', 'plan.xlsx', 'result.json']);
  expect(await papers('results/all.sweep.json/')).toEqual(['runs/default/nightly/quay/result.json']);
  expect(await papers(LATEST)).toEqual([]);
});

/** Each call lets some others go first, and may fail after it has taken effect. As in S3, equal contents have one tag. */
function racingStore(objects: Map<string, string>, random: Random): ObjectStore {
  const call =
    (effect: (...values: never[]) => unknown) =>
    async (...values: never[]) => {
      for (let turns = random.below(8) ** 2; turns > 0; turns--) await undefined;
      const answer = effect(...values);
      if (random.below(60) === 0) throw new Error('lost');
      return answer;
    };
  const read = (key: string) =>
    objects.has(key) && { key, tag: objects.get(key), body: Buffer.from(objects.get(key) ?? '') };
  return {
    head: call((key: string) => read(key) || undefined),
    get: call((key: string) => read(key) || undefined),
    delete: call((key: string) => objects.delete(key)),
    put: call((key: string, body: Uint8Array, { ifTag }: { ifTag?: string | null }) =>
      ifTag === undefined || ifTag === (objects.get(key) ?? null)
        ? objects.set(key, Buffer.from(body).toString()).get(key)
        : undefined,
    ),
  } as unknown as ObjectStore;
}

test("however three nights race and retry, the newest one's files stay", async () => {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 300); seed++) {
    const objects = new Map<string, string>();
    const store = racingStore(objects, new Random(seed));
    const publish = async (day: number) => {
      const folder = folderOf(day);
      objects.set(`${folder}plan.csv`, `plan ${day % 2}`).set(`${folder}result.json`, `result ${day}`);
      if (day === 2) objects.set(`${folder}certificate.txt.gz`, 'proof');
      const turn = { state: { key: 'nightly/quay', folder }, ports: { store, now: () => 0 } } as Turn;
      await keepLatest(turn).catch(() => publish(day));
    };
    await Promise.all([1, 2, 3].map(publish));
    const kept = ['plan.csv', 'certificate.txt.gz', 'result.json'].map((name) => objects.get(LATEST + name));
    expect(kept, `seed ${seed}`).toEqual(['plan 1', undefined, 'result 3']);
  }
});
