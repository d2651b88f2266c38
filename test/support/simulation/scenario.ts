// What people do to the bucket in one scenario, and what must hold whatever happens.
import assert from 'node:assert/strict';
import { computeSlice, type Solved } from '../../../functions/solver/slice.ts';
import { requestCancel } from '../../../shared/jobs/cancel.ts';
import { MOST_ATTEMPTS } from '../../../shared/jobs/give-up.ts';
import { jobIdOf, stateKey } from '../../../shared/jobs/keys.ts';
import type { Instance } from '../../../shared/problem/order/instance.ts';
import { Random } from '../../../shared/solver/random.ts';
import { bruteForceOptimum } from '../brute-force.ts';
import { fileOf, jsonOf } from '../bucket.ts';
import { generatedInstance } from '../instances.ts';
import { storeOver } from './bucket.ts';
import { type Invocation, type Player, World } from './world.ts';

const SLICES = 3;
const OUTCOMES = ['result.json', 'error.json', 'summary.csv'];

/** Instances are told apart by their number of vessels. The last one runs out of memory in its second slice. */
const INSTANCES = { A: generatedInstance(4, 1), B: generatedInstance(5, 2), hungry: generatedInstance(6, 3) };
const OPTIMA = new Map(
  Object.values(INSTANCES).map((instance) => [instance.vessels.length, bruteForceOptimum(instance)]),
);
const CONTENTS: Record<string, Buffer> = {
  A: fileOf(INSTANCES.A),
  B: fileOf(INSTANCES.B),
  hungry: fileOf(INSTANCES.hungry),
  bad: Buffer.from('{'),
  sweepA: jsonOf({ instances: 'library/' }),
  sweepB: jsonOf({ instances: 'library/', variants: [{ name: 'default', options: { clearance: 1 } }] }),
};

const proofs = new Map<string, Promise<Solved>>();
function proofOf(instance: Instance) {
  const request = {
    instance,
    options: {},
    memoryBytes: 2 ** 30,
    seconds: 60,
    withinSeconds: 60,
    keepCheckpoint: false,
  };
  const key = JSON.stringify(instance);
  if (!proofs.has(key))
    proofs.set(
      key,
      computeSlice(request, { signal: new AbortController().signal, onProgress() {} }) as Promise<Solved>,
    );
  return proofs.get(key) as Promise<Solved>;
}

class Scenario {
  readonly world: World;
  readonly #random: Random;
  readonly #key: string;
  readonly #solving = new Map<string, Invocation>();
  /** Who last changed the state of each folder's job. */
  readonly #holders = new Map<string, unknown>();
  /** For each folder, what has been published since its upload was read. */
  readonly #published = new Map<string, { bound: number; outcome?: string; turn: number }>();
  /** The content of each upload id, and the last of them. */
  readonly #uploads = new Map<string, string>();
  #newest?: string;
  #interfered = false;
  #violation: unknown;

  constructor(seed: number) {
    this.#random = new Random(seed);
    this.world = new World(this.#random, this.#pick([0, 10, 30, 80]), this.#play);
    this.#key = seed % 5 === 0 ? 'inbox/all.sweep.json' : 'inbox/port.json';
    this.world.bucket.onWrite = (key) => this.#checkWrite(key);
  }

  async run() {
    const { world } = this;
    const isSweep = this.#key.includes('sweep');
    for (const name of ['A', 'B', 'bad']) world.bucket.put(`library/${name}`, CONTENTS[name]);
    const [a, b] = isSweep ? ['sweepA', 'sweepB'] : ['A', 'B'];
    const story = this.#pick([
      [a],
      [a, b],
      [a, b, a],
      [a, b, 'twin'],
      [a, 'bad'],
      ['bad', a],
      [a, 'delete'],
      [a, 'delete', b],
      [a, 'cancel'],
      [a, 'cancel', a],
      isSweep ? [b, a] : ['hungry'],
    ]);
    let at = 0;
    for (const deed of story) {
      world.after(at, () => this.#do(deed));
      at += this.#random.below(this.#pick([500, 5000, 15_000, 100_000]));
    }
    await world.drain();
    if (this.#violation) throw this.#violation;
    this.#checkEnd();
  }

  #pick<T>(choices: T[]) {
    return choices[this.#random.below(choices.length)];
  }

  async #do(deed: string) {
    const { world } = this;
    const { bucket } = world;
    const key = this.#key;
    if (deed === 'delete' || deed === 'cancel') {
      this.#interfered = true;
      if (deed === 'delete') bucket.objects.delete(key);
      else
        await requestCancel(
          storeOver(async (request) => bucket.answer(request)),
          key.slice('inbox/'.length),
        );
      return;
    }
    // A twin is the first upload again, so soon that not even its time differs.
    const id = deed === 'twin' ? '0' : String(this.#uploads.size);
    const content = this.#uploads.get(id) ?? deed;
    bucket.put(key, CONTENTS[content], { 'upload-id': id });
    Object.assign(bucket.objects.get(key) ?? {}, { LastModified: new Date(0) });
    this.#uploads.set(id, content);
    this.#newest = id;
    this.#interfered = false;
    world.send('upload-intake', { kind: 'upload', key });
  }

  /** Gives the real solver's proof after a few slices, whose bounds rise by chance, as real ones do. */
  readonly #play: Player =
    (job, invocation, pause) =>
    async ({ instance, checkpoint, last }, { signal, onProgress }) => {
      const rival = this.#solving.get(job);
      if (rival && !rival.over && this.world.now < rival.endsAt)
        this.#violation ??= new Error('the chain forked');
      this.#solving.set(job, invocation);
      const { result } = await proofOf(instance);
      const saved = checkpoint
        ? JSON.parse(checkpoint.toString())
        : { slices: 0, bound: result.constant, cost: result.cost };
      if (saved.cost !== result.cost)
        this.#violation ??= new Error("a job went on from another instance's checkpoint");
      try {
        for (let beats = this.#random.below(20); beats > 0 && !signal.aborted; beats--) {
          onProgress({ ...result, cuts: 0 });
          await pause();
        }
      } finally {
        this.#solving.delete(job);
      }
      const slices = saved.slices + 1;
      if (instance.vessels.length === INSTANCES.hungry.vessels.length && slices === 2) {
        this.world.kill(invocation);
        await pause();
      }
      const bound =
        slices >= SLICES
          ? result.cost
          : saved.bound + ((result.cost - saved.bound) * this.#random.below(100)) / 100;
      const unproven = {
        status: 'feasible',
        reason: last,
        lowerBound: bound,
        gap: (result.cost - bound) / result.cost,
      } as const;
      return {
        kind: 'solved',
        result: { ...result, slices, ...(slices < SLICES && unproven) },
        finished: slices >= SLICES || last !== undefined,
        checkpoint: jsonOf({ ...saved, slices, bound }),
      };
    };

  #outcomesIn(folder: string) {
    return OUTCOMES.filter((file) => this.world.bucket.objects.has(folder + file));
  }

  #checkWrite(key: string) {
    const { bucket } = this.world;
    if (key.endsWith('/state.json')) {
      const { folder, phase, turn } = bucket.json(key);
      const before = this.#published.get(folder) ?? { bound: 0, turn: 0 };
      this.#holders.set(folder, this.world.caller);
      assert(turn >= before.turn, 'a turn went back');
      this.#published.set(folder, phase === 'reading' ? { bound: 0, turn } : { ...before, turn });
    }
    if (!key.startsWith('results/')) return;
    const folder = key.slice(0, key.lastIndexOf('/') + 1);
    const published = this.#published.get(folder) ?? assert.fail('a folder was written without a state');
    assert(
      this.#holders.get(folder) === this.world.caller,
      'a write landed after another step had taken over',
    );
    const { best, uploadId } = bucket.json(`${folder}status.json`);
    const [outcome, second] = this.#outcomesIn(folder);
    assert(!second, 'a folder holds two outcomes');
    if (bucket.json(stateKey(jobIdOf(folder))).phase === 'reading' && !outcome) return;
    if (outcome) {
      published.outcome ??= outcome;
      assert.equal(outcome, published.outcome, 'an upload had two outcomes');
    }
    if (key.endsWith('/status.json') && best) {
      assert(best.lowerBound >= published.bound, 'a bound went back');
      published.bound = best.lowerBound;
    }
    if (outcome === 'result.json' && !folder.includes('/runs/')) {
      const { length } = INSTANCES[this.#uploads.get(uploadId) ?? ''].vessels;
      assert.equal(
        bucket.json(folder + outcome).order.length,
        length,
        'a result stands under the status of another upload',
      );
    }
  }

  /** A job may end early only for a cause. */
  #checkResult(folder: string, content: string, clearance = 0) {
    const { bucket, failures, seen } = this.world;
    const [outcome] = this.#outcomesIn(folder);
    assert(outcome, 'an upload has no outcome');
    const { kind, reason, status, cost, order, berths } =
      outcome === 'summary.csv' ? ({} as never) : bucket.json(folder + outcome);
    seen.add((kind && `${kind} error`) ?? reason ?? status ?? outcome);
    const exhausted = failures >= MOST_ATTEMPTS || seen.has('dead-letter');
    if (kind === 'fault' || reason === 'failed') assert(exhausted, 'a job failed without cause');
    if (kind === 'fault') return;
    if (content === 'bad')
      return assert.equal(kind, 'input', 'the outcome is not that of the newest content');
    if (content.startsWith('sweep')) return this.#checkSummary(folder, content);
    const { vessels } = INSTANCES[content];
    const quay = vessels.reduce((sum, { length }) => sum + length + clearance, 0);
    assert.deepEqual(
      [order?.length, berths?.at(-1).end],
      [vessels.length, quay],
      'the outcome is not that of the newest content',
    );
    if (clearance === 0) assert.equal(cost, OPTIMA.get(vessels.length));
    assert(reason !== 'cancelled' || this.#interfered, 'a job was cancelled without cause');
  }

  #checkSummary(folder: string, content: string) {
    const { rows } =
      this.world.bucket.json(`${folder}summary.json`) ??
      assert.fail('the outcome is not that of the newest content');
    assert.equal(rows.length, 3);
    for (const row of rows) {
      this.#checkResult(
        folder + row.folder,
        row.instance.slice('library/'.length),
        content === 'sweepB' ? 1 : 0,
      );
      assert.equal(
        row.cost,
        this.world.bucket.json(`${folder}${row.folder}result.json`)?.cost,
        'a row differs from its result',
      );
    }
  }

  #checkEnd() {
    const { bucket } = this.world;
    for (const key of bucket.objects.keys()) {
      if (!key.endsWith('/state.json')) continue;
      const { phase, folder } = bucket.json(key);
      assert.equal(phase, 'done', 'a job never ended');
      assert.equal(this.#outcomesIn(folder).length, 1, 'an upload has no outcome');
      assert.match(bucket.json(`${folder}status.json`).state, /done|failed/, 'a status was left running');
    }
    if (!bucket.objects.has(this.#key)) return;
    const folder = `${this.#key.replace('inbox', 'results')}/`;
    assert.equal(
      bucket.json(`${folder}status.json`)?.uploadId,
      this.#newest,
      'the outcome is not that of the newest content',
    );
    this.#checkResult(folder, this.#uploads.get(this.#newest ?? '') ?? '');
  }
}

/** Runs the scenarios with seeds 1 to `count`, up to the first that breaks an invariant. */
export async function simulate(count: number) {
  const seen = new Set<string>();
  for (let seed = 1; seed <= count; seed++) {
    const scenario = new Scenario(seed);
    try {
      await scenario.run();
    } catch (error) {
      return { seen, violation: `seed ${seed}: ${(error as Error).message}` };
    }
    for (const happening of scenario.world.seen) seen.add(happening);
  }
  return { seen };
}
