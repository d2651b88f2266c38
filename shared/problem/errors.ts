import { STOP_REASONS, type StopReason } from './result.ts';

/** One thing wrong with a file or an option. */
export interface InputFault {
  /** Where it is, in the user's terms: `row 3, column B`, `vessels[2].length`, `--time-limit`. */
  readonly place: string;
  readonly cause: string;
}

/** Thrown for bad input or usage. Trying again cannot help, so it is never retried. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly faults: readonly InputFault[];

  constructor(faults: InputFault | readonly InputFault[]) {
    const list = [faults].flat();
    super(list.map(({ place, cause }) => `${place}: ${cause}`).join('\n'));
    this.faults = list;
  }
}

/** Thrown when no plan can keep the rules. Its faults name a few of them that cannot all hold. */
export class ConflictError extends InputError {
  override readonly name: string = 'ConflictError';
}

/** Thrown when solving stops with no plan that keeps the rules, and no proof that there is none. */
export class NoPlanError extends Error {
  override readonly name: string = 'NoPlanError';
  readonly reason: StopReason;

  constructor(reason: StopReason) {
    super(
      `no plan that keeps the rules was found, and it is not proven that there is none: ${STOP_REASONS[reason]}`,
    );
    this.reason = reason;
  }
}

/** Thrown for a checkpoint that is damaged, from a later release, or of another instance. */
export class CheckpointError extends InputError {
  override readonly name: string = 'CheckpointError';
  readonly kind: 'damaged' | 'newer' | 'foreign';

  constructor(kind: CheckpointError['kind'], cause: string) {
    super({ place: 'checkpoint', cause });
    this.kind = kind;
  }
}

/** All its faults lie in some rows of a list, and the option `skipBadRows` would plan the rest. */
export class BadRowsError extends InputError {}
