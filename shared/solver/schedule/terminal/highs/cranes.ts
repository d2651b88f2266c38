// The rows that keep a terminal's vessels within its cranes.
import { type Term, type Way, waitColumn } from '../../highs/builder.ts';
import type { Mode } from '../../model.ts';
import type { TerminalProgram } from './service.ts';

/** A tick: a constant, plus a column if it is not fixed. */
type Moment = readonly [tick: number, column?: number];

/** A vessel at work, or an outage. */
interface Use {
  readonly name: string;
  readonly vessel?: number;
  readonly since: Moment;
  readonly until: Moment;
}

/** A use on one quay, of `least` cranes plus `extra`, which is at most `spread`. */
interface Load extends Use {
  readonly least: number;
  readonly extra: Way['terms'];
  readonly spread: number;
}

const negated = (terms: readonly Term[]): Term[] => terms.map(([column, value]) => [column, -value]);

/** b is at least `gap` ticks after a. */
function inOrder(name: string, [aTick, a]: Moment, [bTick, b]: Moment, gap = 0): Way {
  const terms = [
    [b, 1],
    [a, -1],
  ].filter(([column]) => column !== undefined) as [number, number][];
  return { name, terms, least: aTick + gap - bTick };
}

const doneBefore = (a: Use, b: Use): Way => inOrder(`done_${a.name}_${b.name}`, a.until, b.since);

function workOf({ model, origin, services }: TerminalProgram, i: number): Use {
  return {
    name: `${i + 1}`,
    vessel: i,
    since: [origin[i], waitColumn(i)],
    until: [origin[i] + model.stay[i], services[i].ends],
  };
}

const mayOverlap = (program: TerminalProgram, a: Use, b: Use): boolean =>
  !program.isCertain(doneBefore(a, b)) && !program.isCertain(doneBefore(b, a));

/** The binaries that say that one's work is done when the other's begins. Where it then frees its place, `before` does. */
function inTurn(program: TerminalProgram, a: Use, b: Use): Term[] {
  const { model, services } = program;
  return [
    [a, b],
    [b, a],
  ].map(([first, second]): Term => {
    const { vessel: i } = first;
    const { vessel: j } = second;
    const before = i === undefined || j === undefined ? undefined : program.before(i, j);
    if (
      i !== undefined &&
      j !== undefined &&
      model.changeover === 0 &&
      services[i].ends === services[i].leaves
    )
      return [before, 1];
    const done = program.implying('done', doneBefore(first, second));
    if (before !== undefined)
      program.row(
        'done',
        [
          [done, 1],
          [before, -1],
        ],
        0,
      );
    return [done, 1];
  });
}

function loadsOn(program: TerminalProgram, quay: number): Load[] {
  const { modes, quays } = program.model;
  const cranesIn = (mode: Mode): number => (mode.quay === quay ? mode.cranes : 0);
  const vessels = program.services.map((service, i): Load => {
    const counts = modes[i].map(cranesIn);
    const least = Math.min(...counts);
    const extra = service.sum((mode) => cranesIn(mode) - least);
    return { ...workOf(program, i), least, extra, spread: Math.max(...counts) - least };
  });
  const outages = quays[quay].outages.map(
    ({ since, until, cranes }, k): Load => ({
      name: `outage${quay + 1}_${k + 1}`,
      since: [since],
      until: [until],
      least: cranes,
      extra: [],
      spread: 0,
    }),
  );
  return [...vessels, ...outages].filter(({ least, spread }) => least + spread > 0);
}

/** The load on a quay rises only when a use begins, so there is a row for each of those moments. */
function addCounts(program: TerminalProgram): void {
  const known = new Map<string, (number | undefined)[]>();
  // For each of the two, the binary that says that it is under way when the other begins. At a tie, a is.
  const underWay = (a: Use, b: Use): (number | undefined)[] => {
    const name = `during_${a.name}_${b.name}`;
    if (known.has(name)) return known.get(name) as number[];
    const binaries = [
      inOrder(name, a.since, b.since),
      inOrder(`during_${b.name}_${a.name}`, b.since, a.since, 1),
    ].map((way) => program.implying('during', way));
    program.row('during_choice', [...inTurn(program, a, b), ...binaries.map((at): Term => [at, 1])], 1, '=');
    known.set(name, binaries);
    return binaries;
  };
  for (const [quay, { cranes }] of program.model.quays.entries()) {
    const loads = loadsOn(program, quay);
    for (const [rank, load] of loads.entries()) {
      const others = loads.filter((other) => other !== load && mayOverlap(program, other, load));
      if ([load, ...others].reduce((sum, { least, spread }) => sum + least + spread, 0) <= cranes) continue;
      const terms = others.flatMap((other): Term[] => {
        const { name, least, extra, spread } = other;
        const during = loads.indexOf(other) < rank ? underWay(other, load)[0] : underWay(load, other)[1];
        if (during === undefined || spread === 0) return [[during, least]];
        const more = program.column(`more_${quay + 1}_${name}_${load.name}`, 'real', 0, 0, spread);
        program.row('more', [[more, 1], [during, -spread], ...negated(extra)], -spread);
        return [
          [during, least],
          [more, 1],
        ];
      });
      program.row('cranes', negated([...load.extra, ...terms]), load.least - cranes);
    }
  }
}

/** Of two vessels at work side by side, the left one has the lower numbers. */
function addNumbers(program: TerminalProgram): void {
  const { model, services, neighbours } = program;
  const most = Math.max(...model.quays.map(({ cranes }) => cranes));
  const firsts = services.map((service, i) => {
    const first = program.column(`crane_${i + 1}`, 'real', 0, 0, most);
    program.row(
      'cranes',
      [[first, -1], ...service.sum(({ quay, cranes }) => model.quays[quay].cranes - cranes)],
      0,
    );
    return first;
  });
  for (const [a, others] of neighbours.entries()) {
    for (const b of others.filter((other) => other > a)) {
      const works = [workOf(program, a), workOf(program, b)] as const;
      if (!mayOverlap(program, ...works)) continue;
      const excuses = [
        ...inTurn(program, ...works).filter(
          ([at]) => at !== program.before(a, b) && at !== program.before(b, a),
        ),
        ...[a, b].flatMap((i) => services[i].sum(({ cranes }) => Number(cranes === 0))),
      ].map(([column]): Term => [column, most]);
      for (const [i, j] of [
        [a, b],
        [b, a],
      ]) {
        const left = program.left(i, j);
        const gap: Term[] = [[firsts[j], 1], [firsts[i], -1], ...services[i].sum(({ cranes }) => -cranes)];
        if (left !== undefined) program.row('numbers', [...gap, [left, -most], ...excuses], -most);
      }
    }
  }
}

export function addCranes(program: TerminalProgram): void {
  if (program.model.fixedCranes) addNumbers(program);
  else addCounts(program);
}
