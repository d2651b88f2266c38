// How far the method has come, and its form in a snapshot.

import { bytesOf } from '../../bytes.ts';
import { requireVersion } from '../../snapshot.ts';
import { blocksOf, type Priced, type Times } from './mesh.ts';

const VERSION = 1;

export interface Best extends Priced {
  /** The sum of its terms. */
  readonly quanta: bigint;
}

interface Counts {
  round: number;
  /** Of this round, and of all. */
  iteration: number;
  iterations: number;
  /** The bound after the last round. */
  lastBound: number;
  /** This round wanted a finer mesh than the last, and could not have one. */
  asFineAsBefore: boolean;
  /** Present between two rounds, while `current` is still the last one's. */
  nextTimes?: Times;
}

export interface Climb extends Counts {
  current?: Priced;
  best?: Best;
}

type Stored = Omit<Priced, 'values'> & { readonly values: Uint8Array };

export interface LagrangianState extends Readonly<Counts> {
  readonly version: typeof VERSION;
  readonly current?: Stored;
  readonly best?: Stored & { readonly quanta: string };
}

const stored = ({ mesh, values, share }: Priced): Stored => ({
  mesh,
  share,
  values: bytesOf(values.slice()),
});

function restored({ mesh, values, share }: Stored): Priced {
  if (values.length !== 4 * blocksOf(mesh).count)
    throw new RangeError('the multipliers do not match their mesh');
  return { mesh, share, values: new Int32Array(new Uint8Array(values).buffer) };
}

export function stateOf({ current, best, ...counts }: Climb): LagrangianState {
  return {
    ...counts,
    version: VERSION,
    current: current && stored(current),
    best: best && { ...stored(best), quanta: String(best.quanta) },
  };
}

/** @throws CheckpointError for a state of a later release */
export function climbFrom(saved: LagrangianState | undefined): Climb {
  if (!saved) return { round: 0, iteration: 0, iterations: 0, lastBound: 0, asFineAsBefore: false };
  requireVersion(saved, VERSION, 'Lagrangian bound');
  const { version: _, current, best, ...counts } = saved;
  return {
    ...counts,
    current: current && restored(current),
    best: best && { ...restored(best), quanta: BigInt(best.quanta) },
  };
}
