import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import type { ScheduleEvaluation, ScheduleResult } from '../../../shared/problem/schedule/result.ts';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { scheduleAnswerText, scheduleEvaluationText } from '../../../shared/report/schedule/terminal.ts';
import { generatedWeek, scheduleOf, tinySchedule } from '../../support/schedules.ts';
import { tinyTerminal } from '../../support/terminals.ts';
import { HOSTILE_NAMES } from '../names.ts';
import { anyPlan, busyPort, renamed, resultOf, ruledPort, tidalTerminal } from './support.ts';

const answerTo = (instance: Schedule, changes: Partial<ScheduleResult> = {}) =>
  scheduleAnswerText(resultOf(instance, undefined, changes), { instance });
const chartOf = (text: string) => text.split('\n').filter((line) => /^.{11}[┤│]/.test(line));

const queue = scheduleOf(10, [
  [6, 0, 10],
  [6, 2, 6, { priority: 3 }],
  [8, 12.5, 4],
]);

test('real hours stand apart from weighted ones, with who waits longest and for whom', () => {
  const text = answerTo(queue);
  expect(text).toContain('2 of 3 calls wait, 11 h 30 min in all.\nV2 waits longest: 8 h, for V1.');
  expect(text).toContain('Weighted by priority, the waiting counts as 27.5 h.');
  expect(text).toContain('20% less than that one');
  expect(text).toMatch(/\nCost 27\.5 h of waiting: proven optimal\.$/);
});

test('the comparison names its baseline, and gives hours before the cost', () => {
  const baseline = { kind: 'own', hoursWaiting: 20, hoursAlongside: 21, travel: 0, cost: 55 } as const;
  expect(answerTo(queue, { baseline })).toContain(
    "Compared with the list's own plan: waiting 11 h 30 min against 20 h; time alongside 20 h against 21 h.\nThis plan costs",
  );
  expect(answerTo(queue, { baseline, readOptions: { previous: [] } })).toContain('with the last plan:');
  expect(answerTo(queue, { baseline: { ...baseline, kind: 'arrival', ownPlanBreaksRule: true } })).toContain(
    "the list's own plan breaks a rule.\nCompared with the order of arrival",
  );
  expect(answerTo(queue, { baseline: undefined, firstComeCost: 99 })).not.toMatch(/less than|arrival/);
});

test('the result alone is enough for an answer', () => {
  expect(scheduleAnswerText(resultOf(queue))).toBe(answerTo(queue));
});

test('the chart has the quay across and time down, to scale', () => {
  const rows = chartOf(answerTo(queue)).map((row) => row.slice(12, -1).trimEnd());
  expect(rows).toHaveLength(20);
  expect(
    rows.flatMap((row, hour) => (row.startsWith('┌') ? [[hour, row.slice(1, 3), row.length]] : [])),
  ).toEqual([
    [0, 'V1', 39],
    [10, 'V2', 39],
    [16, 'V3', 52],
  ]);
});

test("the gap is the result's own, and a bound from HiGHS is said to be unchecked", () => {
  const proof = { kind: 'highs', description: 'HiGHS' } as const;
  const text = answerTo(queue, { lowerBound: 22, certifiedBound: 20.009, proof });
  expect(text).toContain(
    'No plan costs less than 22 weighted hours of waiting, so a better one could save 20% at most.',
  );
  expect(text).toContain(
    'from HiGHS and is unchecked; a bound of 20 weighted hours of waiting can be checked.',
  );
  expect(text).toMatch(/not proven best \(gap 20%\)\.$/);
});

test('the certificate is named only if it was written', () => {
  expect(scheduleAnswerText(resultOf(queue))).not.toContain('certificate.txt.gz');
  expect(scheduleAnswerText(resultOf(queue), { certificateWritten: true })).toContain('certificate.txt.gz');
});

test('the changes say who moves, how far and how much later, and who is new or cancelled', () => {
  const { schedule, placements } = ruledPort();
  placements[1].berthing += 90;
  const text = scheduleAnswerText(resultOf(schedule, placements), { instance: schedule });
  expect(text).toContain(`Against the last plan, 1 call moves, 1 berths later, 1 is new and 1 is cancelled.
  Birch moves 140 m towards the quay's start and berths 1 h 30 min later.
    Was: 700 m, Mon 2 Mar 10:00
    Now: 560 m, Mon 2 Mar 11:30
    The delay is ours.
  Fulmar is new.
    Now: 480 m, Wed 4 Mar 02:00
  Gannet is cancelled.`);
});

test('an evaluation lists each conflict, even of a plan that cannot be drawn', () => {
  const plan = resultOf(queue, [
    { start: -3, berthing: -60 },
    { start: 0, berthing: 0 },
    { start: 40, berthing: 0 },
  ]);
  const conflicts = ['First.', 'Second.'].map(
    (message) => ({ rule: 'overlap', vessels: [], message }) as const,
  );
  const evaluation: ScheduleEvaluation = { ...plan, valid: false, conflicts };
  expect(scheduleEvaluationText(queue, evaluation)).toMatch(
    /Not drawn: V2 and V3\..*Conflicts:\n {2}First\.\n {2}Second\.\n\nThis plan cannot be used: it has 2 conflicts\.$/s,
  );
  expect(scheduleEvaluationText(queue, { ...resultOf(queue), valid: true, conflicts: [] })).toMatch(
    /no conflicts\.$/,
  );
});

test('no name can bend the chart or give the terminal an order', () => {
  const names = [...HOSTILE_NAMES, '長榮海運一號貨櫃船', 'e\u0301toile', '🚢 Ever', 'x'.repeat(200)];
  const text = answerTo(renamed(generatedWeek(names.length), (index) => names[index]));
  expect(new Set(chartOf(text).map((row) => stringWidth(row)))).toEqual(new Set([78]));
  expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Control}\p{Bidi_Control}]/u);
});

test('a long plan shows its first week, and stays short', () => {
  const text = answerTo(busyPort(240));
  expect(text).toMatch(/Mon 2 Mar to Sun 8 Mar 2026; a row is 6 h\. Not drawn: \d+ calls\./);
  expect(text.split('\n').length).toBeLessThan(50);
});

test('no small schedule gives a broken figure', () => {
  for (let seed = 0; seed < 100; seed++) {
    const schedule = tinySchedule(seed, { calls: 1 + (seed % 4), flows: seed % 3 > 0, rules: true });
    expect(answerTo(schedule)).not.toMatch(/NaN|undefined|Infinity/);
    const instance = tinyTerminal(seed);
    const result = resultOf(instance, anyPlan(instance, seed));
    for (const context of [{ instance }, {}])
      expect(scheduleAnswerText(result, context)).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test('a vessel that has berthed waited for the one before it, and one that is yet to for its fixed time', () => {
  const fixed = scheduleOf(10, [
    [6, 0, 10, { position: 0, berthing: 0 }],
    [6, 2, 6, { position: 0, berthing: 600 }],
  ]);
  const at = (now: number) => scheduleAnswerText(resultOf(fixed), { instance: { ...fixed, now } });
  expect(at(660)).toContain('Only V2 waits: 8 h, for V1.');
  expect(at(60)).toContain('Only V2 waits: 8 h, for its fixed time.');
});

test("a terminal's answer gives quays, cranes, causes and windows, and so does its evaluation", () => {
  const { schedule, placements } = tidalTerminal();
  const result = resultOf(schedule, placements);
  const answer = scheduleAnswerText(result, { instance: schedule });
  expect(answer).toMatch(/North +450 +750 +3 +6 h +cranes +Birch\n/);
  for (const text of [answer, scheduleEvaluationText(schedule, { ...result, valid: true, conflicts: [] })]) {
    expect(text).toMatch(/North ═+ 800 m +South ═+ 400 m/);
    expect(text).toContain(`By cause: quay 9 h, cranes 6 h, closure 1 h, tide 1 h.
Dunlin waits longest: 9 h, for Cedar.`);
    expect(text).toContain(`Aurora waits alongside for the tide, 7 h.
Aurora leaves late, by 2 h.
Of the calls with a pro forma, 1 of 3 berth on window; 1 arrives too late for it.
  Arctic: 1 of 2
  Baltic: 0 of 1`);
    expect(text).not.toContain('were given');
  }
  expect(scheduleAnswerText(result)).toContain('17 h in all.\nDunlin waits longest: 9 h.');
});

test('the answer says what was not modelled', () => {
  expect(answerTo(queue)).toContain('no cranes or tides were given');
  expect(answerTo({ ...queue, cranes: 4 })).toContain('no tides were given');
  expect(answerTo({ ...queue, tideWindows: [{ since: 0, until: 60 }] })).toContain('no cranes were given');
});
