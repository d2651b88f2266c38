/** `directed`: both directions of a pair were added. `undirected`: each pair was counted once. */
export type FlowCounting = 'directed' | 'undirected';

export const METHODS = ['auto', 'cuts', 'dp', 'search', 'greedy', 'highs', 'paper'] as const;
export type MethodName = (typeof METHODS)[number];

export const FORMATS = ['json', 'csv', 'tsv', 'xlsx', 'row-layout', 'qaplib'] as const;
export type FormatName = (typeof FORMATS)[number];

/** How to solve an instance. */
export interface SolveOptions {
  /** Default `auto`. */
  readonly method?: MethodName;
  /** Seconds of solving, summed over slices. Default 60. */
  readonly timeLimit?: number;
  /** Stop at this relative gap. Default 0. */
  readonly gap?: number;
  /** Default: all cores. The plan and the proof do not depend on it. */
  readonly threads?: number;
  /** Default 0. */
  readonly seed?: number;
}

/** How to turn a file into an instance. */
export interface ReadOptions {
  /** Default: detected from the content. */
  readonly format?: FormatName;
  /** Overrides the format's rule for counting flows. */
  readonly flows?: FlowCounting;
  /** The length of one section. Default 1. */
  readonly sectionLength?: number;
  /** A margin added to every length. Default 0. */
  readonly clearance?: number;
  /** QAPLIB only: the size of the leading block. Default: all. */
  readonly vessels?: number;
  /** QAPLIB only: each vessel's sections. Default: all 1. */
  readonly lengths?: readonly number[];
}

export interface Options extends SolveOptions, ReadOptions {}

export const DEFAULT_OPTIONS = { method: 'auto', timeLimit: 60, gap: 0, seed: 0 } as const;
