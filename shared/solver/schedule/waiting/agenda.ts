// Which trial comes next, and what to make of its outcome.
//
// At each level of effort every open busy period gets one trial, so that a hard one starves none, and there is one try
// at a better plan.

import type { Ending } from '../../method.ts';
import type { Model } from '../model.ts';
import { simpleWaitingBound } from '../simple-bound.ts';
import type { Standing } from '../standing.ts';
import { openBusyPeriods, waitingIn } from './busy-periods.ts';
import { certificatePart } from './certificate.ts';
import { fitsKernel, type Job, jobsOf } from './jobs.ts';
import { WAITING } from './parameters.ts';
import type { Berths } from './path.ts';
import { busyPeriodIn, type Entry, PeriodBounds, type Span } from './period-bounds.ts';
import { isComplete, newRollingPlan, nextOrder, type RollingPlan, record } from './rolling-plan.ts';
import { type Outcome, roundsAt, type TrialRequest, widthAt } from './trial.ts';

/**
 * What the trial under way is for: a busy period's next level, a plan of the whole in one busy period, or the
 * rolling plan.
 */
type Purpose = { readonly kind: 'bound' | 'plan'; readonly span: Span } | { readonly kind: 'rolling' };

interface Notes {
  level: number;
  /** This level's try at a plan has been started. */
  planned: boolean;
  /** Memory is too short for a further try at a plan. */
  dead?: 'memory';
  purpose?: Purpose;
  rolling?: RollingPlan;
  /** The starts in the best plan of its own, which may break a rule that was dropped. */
  own?: number[];
}

export interface SavedAgenda extends Notes {
  readonly entries: readonly Entry[];
}

/** A little more than the last level gained, and enough to reach the ceiling in a few levels. */
function targetOf({ bound, gain }: Entry, ceiling: number): number {
  const step = Math.ceil(Math.max(1, 1.25 * gain, (ceiling - bound) / 4));
  return bound + 1.5 * step < ceiling ? bound + step : Infinity;
}

export class Agenda {
  readonly quay: number;
  readonly jobs: readonly Job[];
  readonly periodBounds: PeriodBounds;
  readonly #standing: Standing;
  readonly #calls: number;
  /** The waiting that the rules force on each vessel alone. The jobs' waiting comes on top. */
  readonly #forced: number;
  readonly #whole: Span;
  readonly #onePeriod: boolean;
  readonly #notes: Notes;
  #queue: Entry[] = [];
  #bound = 0;
  #reference: { waiting: number; t: readonly number[] } = { waiting: Infinity, t: [] };

  constructor(model: Model, standing: Standing, saved?: SavedAgenda) {
    const { entries, ...notes } = structuredClone(saved) ?? { level: 0, planned: false, entries: [] };
    this.quay = model.quay;
    this.jobs = jobsOf(model);
    this.periodBounds = new PeriodBounds(entries);
    this.#standing = standing;
    this.#calls = model.n;
    this.#forced = simpleWaitingBound(model);
    this.#whole = { first: 0, end: this.jobs.length };
    this.#onePeriod = fitsKernel(busyPeriodIn(this.quay, this.jobs, this.#whole));
    // There may be more memory this time.
    for (const entry of this.periodBounds.entries) entry.full = false;
    this.#notes = { ...notes, dead: undefined };
    if (notes.own) this.#follow(notes.own);
    this.#raise();
  }

  #follow(t: readonly number[]): boolean {
    const waiting = waitingIn(this.jobs, t, this.#whole);
    if (waiting >= this.#reference.waiting) return false;
    this.#reference = { waiting, t };
    return true;
  }

  /** The starts in the plan that waits least, whoever found it. */
  #starts(): readonly number[] {
    const { promptest, leastWaiting } = this.#standing;
    if (promptest && leastWaiting - this.#forced < this.#reference.waiting) {
      this.#follow(this.jobs.map(({ call, release }) => (call === undefined ? release : promptest.t[call])));
    }
    return this.#reference.t;
  }

  #raise(): void {
    this.#bound = this.periodBounds.bestIn(this.#whole).bound;
    this.#standing.raiseWaiting(this.#forced + this.#bound);
  }

  #offer({ x, t }: Berths, origin: number): void {
    const starts = t.map((start) => origin + start);
    if (this.#follow(starts)) this.#notes.own = starts;
    const plan = { x: new Int32Array(this.#calls), t: new Int32Array(this.#calls) };
    for (const [i, { call }] of this.jobs.entries()) {
      if (call !== undefined) {
        plan.x[call] = x[i];
        plan.t[call] = starts[i];
      }
    }
    this.#standing.offer(plan);
  }

  /** Set once the least waiting is settled, with the dropped rules or without them. */
  get ending(): Ending | undefined {
    if (this.#standing.waitingBound >= this.#standing.leastWaiting)
      return this.#standing.closed ? 'closed' : 'answered';
    return this.#bound >= this.#reference.waiting ? 'stalled' : undefined;
  }

  /** The trial under way need only look for plans that wait less than this. */
  get ceiling(): number {
    const { purpose, rolling } = this.#notes;
    if (!purpose || purpose.kind === 'rolling') return rolling?.window.waiting ?? Infinity;
    // A busy period's best waiting may be known without its plan.
    const known = this.periodBounds.entryFor(purpose.span).waiting + (purpose.kind === 'plan' ? 1 : 0);
    return Math.min(known, waitingIn(this.jobs, this.#starts(), purpose.span));
  }

  #order(kind: 'bound' | 'plan', entry: Entry, level: number): TrialRequest {
    const { first, end, levels, prices, priced } = entry;
    const primal = kind === 'plan' || level <= WAITING.lastPrimalLevel;
    this.#notes.purpose = { kind, span: { first, end } };
    return {
      busyPeriod: busyPeriodIn(this.quay, this.jobs, entry),
      prices,
      primal,
      width: widthAt(level),
      paths: end - first === this.jobs.length && (primal || level <= WAITING.lastPathLevel),
      ...(!primal && level >= WAITING.firstAimedLevel && { target: targetOf(entry, this.ceiling) }),
      rounds: priced || level < levels ? 0 : roundsAt(level),
    };
  }

  /** Starts this level's try at a plan. */
  #plan(anyOpen: boolean): TrialRequest | undefined {
    const notes = this.#notes;
    notes.planned = true;
    const early = notes.level <= WAITING.lastPrimalLevel;
    const level = early ? notes.level : notes.level - WAITING.planLag;
    if (notes.dead || (!early && level <= WAITING.lastPrimalLevel)) return undefined;
    if (this.#onePeriod) {
      const entry = this.periodBounds.entryFor(this.#whole);
      return this.#order(early && entry.levels === level ? 'bound' : 'plan', entry, level);
    }
    if (anyOpen || notes.level <= WAITING.lastRollingLevel) notes.rolling = newRollingPlan(this.jobs, level);
    return undefined;
  }

  next(): TrialRequest | Ending {
    const notes = this.#notes;
    for (;;) {
      const order = notes.rolling && nextOrder(this.quay, this.jobs, notes.rolling);
      if (order) {
        notes.purpose = { kind: 'rolling' };
        return order;
      }
      notes.rolling = undefined;
      const planned = !notes.planned && this.#onePeriod && this.#plan(true);
      if (planned) return planned;
      const due = this.#queue.shift();
      if (due) return this.#order('bound', due, due.levels);

      const open = openBusyPeriods(this, this.#starts(), notes.level);
      const workable = open.filter(({ full }) => !full);
      this.#queue = workable.filter(({ levels }) => levels <= notes.level);
      if (this.#queue.length > 0) continue;
      if (!notes.planned) this.#plan(workable.length > 0);
      else if (workable.length > 0 || notes.level < WAITING.lastGrowthLevel) {
        notes.level++;
        notes.planned = false;
      } else return open.length > 0 || notes.dead ? 'memory' : 'stalled';
    }
  }

  take(outcome: Outcome): void {
    const notes = this.#notes;
    const { purpose, rolling } = notes;
    const { bound, capacityBound, waiting, berths, prices, full = false } = outcome;
    notes.purpose = undefined;
    if (purpose && purpose.kind !== 'rolling') {
      const entry = this.periodBounds.entryFor(purpose.span);
      if (purpose.kind === 'bound') entry.gain = Math.max(0, bound - entry.bound);
      if (bound > entry.bound) {
        entry.bound = bound;
        entry.line = bound > capacityBound;
      }
      entry.waiting = Math.min(entry.waiting, waiting);
      entry.prices = prices;
      entry.priced ||= outcome.capacitySolved;
      if (purpose.kind === 'bound') {
        if (!full) entry.levels++;
        entry.full = full;
      } else if (full) notes.dead ??= 'memory';
      if (berths && entry.end - entry.first === this.jobs.length) this.#offer(berths, this.jobs[0].release);
      this.#raise();
    } else if (rolling && !full) {
      record(this.quay, this.jobs, rolling, outcome);
      if (!isComplete(rolling)) return;
      this.#offer(rolling, 0);
      notes.rolling = undefined;
    } else {
      notes.rolling = undefined;
      notes.dead = 'memory';
    }
  }

  save(): SavedAgenda {
    const entries = this.periodBounds.entries.filter(({ levels, bound }) => levels > 0 || bound > 0);
    return structuredClone({ ...this.#notes, entries });
  }

  certificate(): Iterable<Uint8Array> {
    return certificatePart(this.quay, this.jobs, this.periodBounds.bestIn(this.#whole).entries);
  }
}
