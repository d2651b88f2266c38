// The table that most suites print: each case solved once for each thread count, and perhaps by a peer.
import { type Bench, exceeds, outcomeOf, printRatios, type Run, solve, wrong } from './bench.ts';
import type { Case } from './cases.ts';
import { measure, printHeader, printRow } from './measure.ts';

/** On shorter runs, start-up hides what threads gain. */
const LONG_RUN_SECONDS = 5;

/** Further columns by their headings. */
export type Columns = Record<string, (run: Run, each: Case) => unknown>;

/** A peer that prints a `status` other than `optimal` stopped short, so its time is only a floor. */
async function peer({ against = '', timeLimit }: Bench, { path }: Case) {
  const line = against.includes('{file}') ? against : `${against} {file}`;
  const script = `exec ${line.replaceAll('{file}', '"$1"').replaceAll('{seconds}', '"$2"')}`;
  const run = await measure('sh', ['-c', script, 'peer', path, String(timeLimit)]);
  return { ...run, unproven: /"status":\s*"(?!optimal)/.test(run.output) };
}

/** Times compare only between runs that did the whole job. */
const isFinished = ({ result }: Run) => result.status === 'optimal' || result.reason === 'gap';

export async function solveEach(bench: Bench, cases: readonly Case[], columns: Columns) {
  const { threads, verify, against } = bench;
  printHeader(
    ...['Instance', 'Vessels', 'Cost', 'Outcome', ...Object.keys(columns)],
    ...threads.map((count) => (threads.length > 1 ? `Seconds on ${count}` : 'Seconds')),
    'Peak MiB',
    ...(verify ? ['Check, s'] : []),
    ...(against ? ['Peer, s', 'Peer, MiB', 'Ratio'] : []),
  );
  const ratios = new Map<string, number[]>();
  const note = (subject: string, ratio: number) =>
    ratios.set(subject, [...(ratios.get(subject) ?? []), ratio]);

  for (const each of cases) {
    const runs: Run[] = [];
    for (const count of threads) runs.push(await solve(bench, each, { threads: count }));
    const [first] = runs;
    for (const [index, run] of runs.entries()) {
      if (index === 0 || !isFinished(first) || !isFinished(run)) continue;
      const subject = `Speed on ${threads[index]} threads against ${threads[0]}`;
      note(subject, first.seconds / run.seconds);
      if (first.seconds > LONG_RUN_SECONDS)
        note(`${subject}, on runs over ${LONG_RUN_SECONDS} s`, first.seconds / run.seconds);
    }
    if (first.check?.boundConfirmed)
      note('Time to check against time to find', first.check.seconds / first.seconds);
    const peerCells = [];
    if (against && !each.listed.clearance) {
      const { seconds, peakMiB, unproven } = await peer(bench, each);
      const [floor, ratio] = [unproven ? '> ' : '', seconds / first.seconds];
      if (isFinished(first)) note('Speed against the peer', ratio);
      peerCells.push(
        floor + seconds.toFixed(2),
        peakMiB.toFixed(0),
        isFinished(first) ? floor + ratio.toFixed(1) : '',
      );
    }
    const across = (cell: (run: Run) => unknown) => {
      const cells = runs.map((run) => cell(run) ?? '');
      return new Set(cells).size > 1 ? cells.join(' / ') : cells[0];
    };
    const disagree = runs.some((a) => runs.some((b) => exceeds(a.result.lowerBound, b.result.cost)));
    printRow(
      ...[each.name, each.vessels, across(({ result }) => result.cost)],
      disagree ? wrong("one run's bound is above another's cost") : across((run) => outcomeOf(run, each)),
      ...Object.values(columns).map((cell) => across((run) => cell(run, each))),
      ...runs.map(({ seconds }) => seconds.toFixed(2)),
      Math.max(...runs.map(({ peakMiB }) => peakMiB)).toFixed(0),
      ...(verify ? [across(({ check }) => check?.seconds.toFixed(2))] : []),
      ...peerCells,
    );
  }
  for (const [subject, values] of ratios) printRatios(subject, values);
}
