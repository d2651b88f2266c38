import type { Ratio } from './exact.ts';

/** What the checker has established about the optimum. */
export interface Evidence {
  /** No plan on the position grid costs less. */
  readonly cost: Ratio;
  /** No plan waits less, in hours. */
  readonly waiting: Ratio;
  /** What shows the cost, as the subject of a sentence. */
  readonly source: string;
  /** Why higher bounds may still be true. When this is absent, a higher claim fails. */
  readonly doubt?: string;
}
