// What people do to the bucket in one scenario, and what must hold whatever happens.
import assert from 'node:assert/strict';
import { requestCancel } from '../../../shared/jobs/cancel.ts';
import { MOST_ATTEMPTS } from '../../../shared/jobs/give-up.ts';
import { jobIdOf, stateKey } from '../../../shared/jobs/keys.ts';
import { Random } from '../../../shared/solver/random.ts';
import { storeOver } from './bucket.ts';
import { playedSolver, UPLOADS } from './uploads.ts';
import { type Invocation, type Player, World } from './world.ts';

const OUTCOMES = ['result.json', 'error.json', 'summary.csv'];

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
    for (const name of ['A', this.#pick(['B', 'week']), this.#pick(['bad', 'conflicting', 'planless'])])
      world.bucket.put(`library/${name}`, UPLOADS[name].file);
    const pairs = [
      ['A', 'B'],
      ['A', 'week'],
      ['week', 'B'],
    ];
    const [a, b] = isSweep ? ['sweepA', 'sweepB'] : this.#pick(pairs);
    const hopeless = isSweep ? 'bad' : this.#pick(['bad', 'conflicting', 'tangled', 'planless']);
    const story = this.#pick([
      [a],
      [a, b],
      [a, b, a],
      [a, b, 'twin'],
      [a, hopeless],
      [hopeless, a],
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
    bucket.put(key, UPLOADS[content].file, { 'upload-id': id });
    Object.assign(bucket.objects.get(key) ?? {}, { LastModified: new Date(0) });
    this.#uploads.set(id, content);
    this.#newest = id;
    this.#interfered = false;
    world.send('upload-intake', { kind: 'upload', key });
  }

  readonly #play: Player = (job, invocation, pause) => async (request, controls) => {
    const report = (violation: string) => {
      this.#violation ??= new Error(violation);
    };
    const rival = this.#solving.get(job);
    if (rival && !rival.over && this.world.now < rival.endsAt) report('the chain forked');
    this.#solving.set(job, invocation);
    const runOutOfMemory = () => {
      this.world.kill(invocation);
      return pause();
    };
    try {
      return await playedSolver({ random: this.#random, pause, runOutOfMemory, report })(request, controls);
    } finally {
      this.#solving.delete(job);
    }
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
      const { vessels } = UPLOADS[this.#uploads.get(uploadId) ?? ''];
      assert.equal(
        bucket.json(folder + outcome).order.length,
        vessels,
        'a result stands under the status of another upload',
      );
    }
  }

  /** A job may end early only for a cause. */
  #checkResult(folder: string, content: string, clearance = 0) {
    const { bucket, failures, seen } = this.world;
    const [outcome] = this.#outcomesIn(folder);
    assert(outcome, 'an upload has no outcome');
    const { problem, kind, reason, status, cost, order, berths } =
      outcome === 'summary.csv' ? ({} as never) : bucket.json(folder + outcome);
    seen.add((kind && `${kind} error`) ?? reason ?? status ?? outcome);
    const exhausted = failures >= MOST_ATTEMPTS || seen.has('dead-letter');
    if (kind === 'fault' || reason === 'failed') assert(exhausted, 'a job failed without cause');
    assert(!seen.has('check-failed'), 'the checker refused a sound result');
    if (kind === 'fault') return;
    assert(reason !== 'cancelled' || this.#interfered, 'a job was cancelled without cause');
    if (kind === 'no-plan' && reason === 'cancelled') return;
    const { vessels, quay, optimum, error } = UPLOADS[content];
    assert.equal(kind, error, 'the outcome is not that of the newest content');
    if (error) return;
    if (content.startsWith('sweep')) return this.#checkSummary(folder, content);
    assert.deepEqual(
      [order?.length, berths?.at(-1).end],
      [vessels, quay + clearance * (problem ? 1 : vessels)],
      'the outcome is not that of the newest content',
    );
    if (clearance === 0) assert.equal(cost, optimum);
    if (problem) seen.add(problem);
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
