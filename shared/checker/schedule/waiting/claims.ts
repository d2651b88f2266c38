// Reads the `waiting` part into claims, and makes sure that their sum bounds the schedule if each is true.
import type { Closure } from '../../../problem/schedule/schedule.ts';
import { BadCertificate, latin1 } from '../../lines.ts';
import type { Grid } from '../grid.ts';

const MOST_MEMBERS = 64;
const MOST_BUCKETS = 1024;
const LAST_TICK = 2 ** 29;
/** With these limits every sum in a replay is a whole number below 2 ** 53. */
const MOST_CHARGE = 2 ** 44;
const MOST_WAITING = 2 ** 43;

/** A vessel or a closed rectangle. Ticks count from the busy period's origin. */
export interface Member {
  readonly length: number;
  readonly ready: number;
  readonly latest: number;
  /** How long it keeps others from its place. */
  readonly hold: number;
  readonly priority: number;
  readonly places: readonly (readonly [number, number])[];
  /** In 256ths of a unit of waiting for each tick at the quay, from the bucket in which it is ready. */
  readonly prices: readonly number[];
}

/** These members, alone on the quay, wait at least `bound` after they are ready. */
export interface Claim {
  readonly quay: number;
  readonly bound: number;
  /** The replay has to mind places as well as the total length. */
  readonly line: boolean;
  readonly origin: number;
  /** The ticks in a bucket. */
  readonly span: number;
  /** By the tick at which they are ready. */
  readonly members: Member[];
}

function demand(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new BadCertificate(otherwise);
}

function wholeNumbers(words: readonly string[], least: number): number[] {
  demand(words.length >= least, 'it has too few numbers');
  demand(
    words.every((word) => /^\d{1,15}$/.test(word)),
    'it has something other than a whole number',
  );
  return words.map(Number);
}

function vesselIn({ origin }: Claim, { vessels, changeover }: Grid, call: number): Omit<Member, 'prices'> {
  const { length, earliest, latest, stay, priority, places } = vessels[call];
  const gone = Math.max(0, origin - earliest);
  demand(gone === 0 || earliest === latest, 'the call can berth before the origin');
  demand(gone < stay + changeover, 'the call has left by the origin');
  return {
    length,
    places,
    priority: Number(priority),
    hold: stay + changeover - gone,
    ready: earliest + gone - origin,
    latest: Math.min(latest + gone - origin, 2 * LAST_TICK),
  };
}

function closureIn(
  { origin }: Claim,
  grid: Grid,
  { from, to, since, until }: Closure,
): Omit<Member, 'prices'> {
  demand(
    from < to && to <= grid.quay && origin <= since && since < until,
    'the closure is empty or out of bounds',
  );
  // A vessel's changeover may run into a closure, unless no vessel can have left before it.
  const covers = (real: Closure): boolean =>
    real.from <= from &&
    to <= real.to &&
    until <= real.until &&
    (real.since <= 0 || real.since + grid.changeover <= since);
  demand(grid.closures.some(covers), 'the schedule has no such closure');
  const ready = since - origin;
  return {
    length: to - from,
    ready,
    latest: ready,
    hold: until - since,
    priority: 0,
    places: [[from, from]],
  };
}

function add({ members, span }: Claim, member: Member): void {
  const { ready, prices } = member;
  demand(members.length < MOST_MEMBERS, `a spell has at most ${MOST_MEMBERS} members`);
  demand(ready >= (members.at(-1)?.ready ?? 0), 'members must be in the order in which they are ready');
  demand(
    prices.length === 0 || Math.floor(ready / span) + prices.length <= MOST_BUCKETS,
    'it has too many prices',
  );
  demand(prices.reduce((sum, price) => sum + price * span, 0) <= MOST_CHARGE, 'the prices are too high');
  members.push(member);
  const horizon = members.reduce((sum, { hold }) => sum + hold, ready);
  const priorities = members.reduce((sum, { priority }) => sum + priority, 0);
  demand(horizon <= LAST_TICK && horizon * priorities <= MOST_WAITING, 'the spell is too long');
}

function* linesOf(text: Uint8Array): Generator<string> {
  for (let at = 0, end = 0; at < text.length; at = end + 1) {
    end = text.indexOf(0x0a, at);
    if (end < 0) end = text.length;
    yield latin1(text.subarray(at, Math.min(end, at + 2 ** 16))).trim();
  }
}

/**
 * Gives each claim once it is complete.
 * @throws BadCertificate
 */
export function* claimsIn(grid: Grid, body: Uint8Array): Generator<Claim> {
  const charged = new Set<number>();
  let calls = new Set<number>();
  let closed: Closure[] = [];
  let claim: Claim | undefined;
  let number = 0;

  function read([kind, ...words]: string[]): void {
    if (kind === 'spell') {
      const [quayAs] = words.splice(1, 1);
      const [bound, origin, span] = wholeNumbers(words, 3);
      demand(quayAs === 'line' || quayAs === 'capacity', 'a spell is shown on the line or on the capacity');
      demand(
        words.length === 3 && span > 0 && span <= LAST_TICK,
        'a spell has a bound, an origin and a span',
      );
      claim = { quay: grid.quay, bound, line: quayAs === 'line', origin, span, members: [] };
      calls = new Set();
      closed = [];
    } else if (kind === 'call' && claim) {
      const [call, ...prices] = wholeNumbers(words, 1);
      demand(call < grid.vessels.length, 'the schedule has no such call');
      demand(!calls.has(call) && !charged.has(call), 'the call is counted twice');
      (grid.vessels[call].earliest === grid.vessels[call].latest ? calls : charged).add(call);
      add(claim, { ...vesselIn(claim, grid, call), prices });
    } else {
      demand(kind === 'closure' && claim, 'a spell, or a call or closure of one, must stand here');
      const [from, to, since, until, ...prices] = wholeNumbers(words, 4);
      const apart = (other: Closure): boolean =>
        to <= other.from || other.to <= from || until <= other.since || other.until <= since;
      demand(closed.every(apart), 'the closure overlaps another');
      closed.push({ from, to, since, until });
      add(claim, { ...closureIn(claim, grid, { from, to, since, until }), prices });
    }
  }

  for (const line of linesOf(body)) {
    number++;
    const before = claim;
    try {
      if (line !== '') read(line.split(/\s+/));
    } catch (error) {
      if (!(error instanceof BadCertificate)) throw error;
      throw new BadCertificate(`line ${number} of its waiting part: ${error.message}`);
    }
    if (before && before !== claim) yield before;
  }
  if (claim) yield claim;
}
