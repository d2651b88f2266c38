// Rows that every plan keeps and the relaxation may break.

import { type Row, slackOf } from '../../highs/rows.ts';
import { placeColumn, rowOf, type Term, waitColumn } from './builder.ts';
import type { Formulation, Hub } from './formulation.ts';
import { HIGHS } from './parameters.ts';

import { spreadCuts } from './spread.ts';

const VIOLATED = 1e-3;

/** Two linked vessels are as far apart as what lies between them, and on the side that their binary says. */
function* linkCuts(formulation: Formulation): Generator<Row> {
  const { model, hubs, neighbours } = formulation;
  const { length } = model;
  for (let a = 0; a < model.n; a++) {
    for (const { vessel: b, distance } of hubs[a].spokes) {
      const half = (length[a] + length[b]) / 2;
      if (formulation.left(a, b) !== undefined) {
        const terms: Term[] = [
          [distance, 1],
          [placeColumn(a), -1],
          [placeColumn(b), 1],
        ];
        yield rowOf([...terms, [formulation.left(a, b), -2 * half]], (length[a] - length[b]) / 2);
      }
      for (const m of neighbours[a]) {
        const first = formulation.left(a, m);
        const second = formulation.left(m, b);
        if (first === undefined || second === undefined) continue;
        const between = (gap: number): Term[] => [
          [distance, 1],
          [first, -gap],
          [second, -gap],
        ];
        yield rowOf(between(half + length[m]), -half - length[m]);
        if (formulation.mayMeet(a, b))
          yield rowOf([...between(length[m]), ...formulation.beside(a, b, -half)], -length[m]);
      }
    }
  }
}

/** Vessels that lie side by side cannot all be near one hub. */
function* hubCuts(formulation: Formulation, { vessel: hub, spokes }: Hub): Generator<Row> {
  const { length } = formulation.model;
  for (const [at, one] of spokes.entries()) {
    const others = spokes.slice(at + 1).filter(({ vessel }) => formulation.mayMeet(one.vessel, vessel));
    for (const [next, two] of others.entries()) {
      const a = one.vessel;
      const b = two.vessel;
      const both: Term[] = [
        [one.distance, 1],
        [two.distance, 1],
      ];
      yield rowOf([...both, ...formulation.beside(a, b, -(length[a] + length[b]) / 2)], 0);
      for (const { vessel: c, distance } of others.slice(next + 1)) {
        if (!formulation.mayMeet(b, c)) continue;
        const shortest = Math.min(length[a], length[b], length[c]);
        const abreast = (value: number): Term[] =>
          [
            [a, b],
            [a, c],
            [b, c],
          ].flatMap(([i, j]) => formulation.beside(i, j, value));
        if (hub !== undefined && [a, b, c].every((i) => formulation.mayMeet(hub, i))) {
          // A vessel has two sides, so one of three partners lies beyond another.
          const besideHub = [a, b, c].flatMap((i) =>
            formulation.beside(hub, i, -(length[hub] + length[i]) / 2 - shortest),
          );
          yield rowOf([...both, [distance, 1], ...besideHub, ...abreast(-shortest)], -5 * shortest);
        } else {
          // The outer two of three are apart by half of each and all of the middle one.
          const span = (length[a] + length[b] + length[c] + shortest) / 2;
          yield rowOf([...both, [distance, 1], ...abreast(-span)], -2 * span);
        }
      }
    }
  }
}

/** If a lies left of b, the two give way by as much as their wanted places are short of that. */
function* wishCuts(formulation: Formulation): Generator<Row> {
  const { model, neighbours, wishes } = formulation;
  const overlap = (a: number, b: number): number =>
    Math.max(0, wishes[a].start + model.length[a] - wishes[b].start);
  for (const [a, others] of neighbours.entries()) {
    for (const b of others.filter((other) => wishes[a] && wishes[other])) {
      const both: Term[] = [
        [wishes[a].distance, 1],
        [wishes[b].distance, 1],
      ];
      const left = formulation.left(a, b);
      if (a < b) yield rowOf([...both, [left, -overlap(a, b)], [formulation.left(b, a), -overlap(b, a)]], 0);
      // Only a's move to the left counts, and b's to the right.
      yield rowOf(
        [...both, [placeColumn(a), -1], [placeColumn(b), 1], [left, -2 * overlap(a, b)]],
        wishes[b].start - wishes[a].start,
      );
    }
  }
}

/** Of vessels too long to lie together, one leaves before another comes, which must wait for that. */
function coverRows(formulation: Formulation, cover: readonly number[]): Row[] {
  const { earliest, hold } = formulation.model;
  const inTurn = cover.flatMap((a) => cover.map((b): Term => [formulation.before(a, b), 1]));
  const waits = cover.map((b) =>
    Math.min(...cover.map((a) => (a === b ? Infinity : earliest[a] + hold[a] - formulation.origin[b]))),
  );
  const least = Math.min(...waits);
  return [
    rowOf(inTurn, 1),
    ...(least > 0
      ? [
          rowOf(
            cover.map((b, at) => [waitColumn(b), least / waits[at]]),
            least,
          ),
        ]
      : []),
  ];
}

/** Goes through the sets whose members nearly all overlap in time at `point`, longest vessels first. */
function coverCuts(formulation: Formulation, point: Float64Array): Row[] {
  const { length, quay, quays, earliest, hold } = formulation.model;
  if (quays.length > 1) return [];
  const inTurn = (a: number, b: number): number =>
    Math.max(earliest[a] - earliest[b] - hold[b], earliest[b] - earliest[a] - hold[a]) < 0
      ? 0
      : [formulation.before(a, b), formulation.before(b, a)].reduce<number>(
          (sum, column) => sum + (column === undefined ? 0 : point[column]),
          0,
        );
  const rows: Row[] = [];
  let sets = 0;
  const extend = (
    set: readonly number[],
    room: number,
    turns: number,
    candidates: readonly number[],
  ): void => {
    if (candidates.reduce((sum, i) => sum + length[i], 0) <= room) return;
    for (const [at, i] of candidates.entries()) {
      const more = set.reduce((sum, j) => sum + inTurn(i, j), turns);
      if (more >= 1 - VIOLATED || ++sets > HIGHS.mostSets) continue;
      if (length[i] > room) rows.push(...coverRows(formulation, [...set, i]));
      else
        extend(
          [...set, i],
          room - length[i],
          more,
          candidates.slice(at + 1).filter((j) => formulation.mayMeet(i, j)),
        );
    }
  };
  extend(
    [],
    quay,
    0,
    [...length.keys()].sort((a, b) => length[b] - length[a]),
  );
  return rows;
}

/** The cuts that do not depend on a point. */
export function travelCuts(formulation: Formulation): Row[] {
  return [
    ...linkCuts(formulation),
    ...(formulation.model.isTerminal ? wishCuts(formulation) : []),
    ...formulation.hubs.flatMap((hub) => [...hubCuts(formulation, hub)]),
  ];
}

/** Up to `most` of `travel`, the covers and the spreading cuts that `point` breaks, the most broken first. */
export function brokenCuts(
  formulation: Formulation,
  travel: readonly Row[],
  point: Float64Array,
  most: number,
): Row[] {
  return [...travel, ...coverCuts(formulation, point), ...spreadCuts(formulation, point)]
    .map((row) => ({ row, slack: slackOf(row, point) / Math.max(1e-9, ...row.values.map(Math.abs)) }))
    .filter(({ slack }) => slack < -VIOLATED)
    .sort((a, b) => a.slack - b.slack)
    .slice(0, most)
    .map(({ row }) => row);
}
