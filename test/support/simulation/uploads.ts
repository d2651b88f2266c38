// What is uploaded in the simulation, and the solver that is played for it.
import { type Compute, computeSlice, type Solved } from '../../../functions/solver/slice.ts';
import { inputError } from '../../../shared/jobs/errors.ts';
import { ConflictError } from '../../../shared/problem/errors.ts';
import type { Random } from '../../../shared/solver/random.ts';
import { bruteForceOptimum } from '../brute-force.ts';
import { fileOf, jsonOf } from '../bucket.ts';
import { generatedInstance } from '../instances.ts';
import { scheduleOf } from '../schedules.ts';
import { CONFLICTING, weekFileOf } from '../weeks.ts';

const SLICES = 3;

function order(vessels: number, seed: number) {
  const instance = generatedInstance(vessels, seed);
  const quay = instance.vessels.reduce((sum, { length }) => sum + length, 0);
  return { file: fileOf(instance), vessels, quay, optimum: bruteForceOptimum(instance) };
}

/** Calls of 4 m that never meet. Each lies at the quay's start, 2 m from the block that takes its 100 containers. */
function week(vessels: number) {
  const calls = Array.from({ length: vessels }, (_, index) => [4, index, 1] as const);
  const yardFlows = calls.map((_, call) => ({ call, block: 0, containers: 100 }));
  const schedule = scheduleOf(10, calls, { yard: [{ name: 'Block', at: 0 }], yardFlows });
  return { file: weekFileOf(schedule), vessels, quay: 4, optimum: 200 * vessels };
}

/** Instances are told apart by their number of vessels. `error` is the kind of error that an upload must end in. */
export const UPLOADS = {
  A: order(4, 1),
  B: order(5, 2),
  /** Runs out of memory in its second slice. */
  hungry: order(6, 3),
  /** Has no plan before its second slice. */
  week: week(2),
  planless: { ...week(1), error: 'no-plan' },
  /** Its conflict shows in its second slice. */
  tangled: { ...week(3), error: 'conflict' },
  conflicting: { file: weekFileOf(CONFLICTING), error: 'conflict' },
  bad: { file: Buffer.from('{'), error: 'input' },
  sweepA: { file: jsonOf({ instances: 'library/' }) },
  sweepB: {
    file: jsonOf({ instances: 'library/', variants: [{ name: 'default', options: { clearance: 1 } }] }),
  },
};

const proofs = new Map<string, Promise<Solved>>();
function proofOf(instance) {
  const key = JSON.stringify(instance);
  const request = {
    instance,
    options: {},
    memoryBytes: 2 ** 30,
    seconds: 60,
    withinSeconds: 60,
    keepCheckpoint: false,
  };
  const controls = { signal: new AbortController().signal, onProgress() {}, onTick() {} };
  if (!proofs.has(key)) proofs.set(key, computeSlice(request, controls) as Promise<Solved>);
  return proofs.get(key) as Promise<Solved>;
}

interface Stage {
  random: Random;
  /** A point at which time passes and the invocation may die. */
  pause(): Promise<unknown>;
  runOutOfMemory(): Promise<unknown>;
  report(violation: string): void;
}

/** Gives the real solver's proof after a few slices, whose bounds rise by chance, as real ones do. */
export function playedSolver({ random, pause, runOutOfMemory, report }: Stage): Compute {
  return async ({ instance, checkpoint, last }, { signal, onProgress, onTick }) => {
    const { result, certificate } = await proofOf(instance);
    const is = (name: string) => UPLOADS[name].vessels === result.order.length;
    const saved = checkpoint
      ? JSON.parse(checkpoint.toString())
      : { slices: 0, bound: result.constant ?? 0, cost: result.cost };
    if (saved.cost !== result.cost) report("a job went on from another instance's checkpoint");
    const slices = saved.slices + 1;
    const hasPlan = !is('planless') && !is('tangled') && !(is('week') && slices === 1);
    for (let beats = random.below(20); beats > 0 && !signal.aborted; beats--) {
      if (hasPlan) onProgress({ ...result, cuts: 0 });
      onTick();
      await pause();
    }
    if (is('hungry') && slices === 2) await runOutOfMemory();
    if (is('tangled') && slices === 2)
      return {
        kind: 'refused',
        error: inputError(new ConflictError({ place: 'V1', cause: 'cannot berth' })),
      };

    const proven = slices >= SLICES;
    const bound = proven
      ? result.cost
      : saved.bound + Math.floor(((result.cost - saved.bound) * random.below(100)) / 100);
    const unproven = {
      status: 'feasible',
      reason: last,
      lowerBound: bound,
      gap: (result.cost - bound) / result.cost,
    };
    const finished = proven || last !== undefined;
    return {
      kind: 'solved',
      result: hasPlan ? { ...result, slices, ...(!proven && unproven) } : undefined,
      finished,
      reason: proven ? 'time-limit' : last,
      checkpoint: jsonOf({ ...saved, slices, bound }),
      certificate: finished ? certificate : undefined,
    };
  };
}
