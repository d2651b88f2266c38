// Where to cut the horizon. A good plan shows where vessels queue; the quiet times between need no proof.

import { fitsKernel, isFixed, type Job, MOST_JOBS } from './jobs.ts';
import { WAITING } from './parameters.ts';
import { busyPeriodIn, type Entry, type PeriodBounds, type Span } from './period-bounds.ts';

/** `t` holds each job's start. */
export function waitingIn(jobs: readonly Job[], t: readonly number[], { first, end }: Span): number {
  let sum = 0;
  for (let i = first; i < end; i++) sum += jobs[i].priority * (t[i] - jobs[i].release);
  return sum;
}

/** For each job, how much waiting a cut just before it would part from the jobs that cause it. */
function harmOfCuts(jobs: readonly Job[], t: readonly number[]): Float64Array {
  const harm = new Float64Array(jobs.length + 1);
  let first = 0;
  for (const [i, { release, priority }] of jobs.entries()) {
    while (first < i && (isFixed(jobs[first]) || t[first] + jobs[first].hold <= release)) first++;
    if (t[i] === release) continue;
    for (let cut = first + 1; cut < jobs.length && (cut <= i || jobs[cut].release < t[i]); cut++) {
      harm[cut] += priority * (t[i] - release);
    }
  }
  return harm;
}

function queuesOf(jobs: readonly Job[], t: readonly number[]): Span[] {
  const harm = harmOfCuts(jobs, t);
  const longest = jobs.length <= MOST_JOBS ? MOST_JOBS : WAITING.longestCut;
  const spans: Span[] = [];
  for (let first = 0, end = 1; first < jobs.length; first = end++) {
    while (harm[end] > 0 && end - first < longest) end++;
    if (harm[end] > 0) {
      const choices = harm.subarray(first + WAITING.shortestCut, end + 1);
      end = first + WAITING.shortestCut + choices.lastIndexOf(Math.min(...choices));
    }
    if (waitingIn(jobs, t, { first, end }) > 0) spans.push({ first, end });
  }
  return spans;
}

/**
 * The busy periods whose bound is below what the plan waits in them, and can still rise. One that is solved and falls
 * short has left out something that matters, so it grows, at most `growths` times, and swallows those that it meets.
 */
export function openBusyPeriods(
  { quay, jobs, periodBounds }: { quay: number; jobs: readonly Job[]; periodBounds: PeriodBounds },
  t: readonly number[],
  growths: number,
): Entry[] {
  const whole = { first: 0, end: jobs.length };
  const rounded = (span: Span): Span =>
    jobs.length <= MOST_JOBS && span.end - span.first >= WAITING.nearlyAll * jobs.length ? whole : span;
  const fits = (span: Span): boolean =>
    span.end - span.first <= MOST_JOBS && fitsKernel(busyPeriodIn(quay, jobs, span));
  const short = (span: Span): boolean => periodBounds.bestIn(span).bound < waitingIn(jobs, t, span);
  const solved = (span: Span): boolean =>
    periodBounds.entryFor(span).bound >= periodBounds.entryFor(span).waiting;

  let spans = queuesOf(jobs, t).map(rounded);
  if (spans.includes(whole)) spans = [whole];
  for (let round = 0; round < growths; round++) {
    for (const span of spans.filter((span) => solved(span) && short(span))) {
      if (!spans.includes(span)) continue;
      const options = [
        [WAITING.periodGrowth, WAITING.periodGrowth],
        [WAITING.periodGrowth, 0],
        [0, WAITING.periodGrowth],
      ].map(([before, after]) => {
        const reach = rounded({
          first: Math.max(0, span.first - before),
          end: Math.min(jobs.length, span.end + after),
        });
        const met = [reach, ...spans.filter(({ first, end }) => first < reach.end && reach.first < end)];
        return {
          first: Math.min(...met.map(({ first }) => first)),
          end: Math.max(...met.map(({ end }) => end)),
        };
      });
      const grown = options.find(
        (option) => option.end - option.first > span.end - span.first && fits(option),
      );
      if (grown)
        spans = [...spans.filter(({ first, end }) => end <= grown.first || grown.end <= first), grown];
    }
  }
  return spans
    .filter((span) => !solved(span) && short(span) && fits(span))
    .map((span) => periodBounds.entryFor(span));
}
