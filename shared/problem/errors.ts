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
