// The kernel of the cut rounds, in AssemblyScript. A phase is n tasks that share nothing; any thread may
// claim any of them, and the outcome does not depend on which does.

import { gatherBerth, sweepBerth } from './berths';
import { boundTriples, gatherPressure, restartTriples } from './bound';
import { separateCliques } from './cliques';
import { control, n, pivotAt } from './layout';
import { closePool, openPool, triangleCount } from './pool';
import { sweep } from './sweep';
import { separateTriangles } from './triangles';
import { projectTriples } from './triples';
import { fillView } from './view';

export const TRIPLES = 0;
export const SWEEP = 1;
export const SEPARATE = 2;
export const PRESSURE = 3;
export const BOUND = 4;
export const RESTART = 5;
export const SWEEP_TRIANGLES = 6;

function separate(m: i32): void {
  openPool(m, (n * n) / 4 + control().attempts);
  const active = triangleCount(m);
  fillView(m);
  separateTriangles(m);
  separateCliques(m, active);
  closePool(m);
}

export function perform(phase: i32, task: i32): void {
  if (phase === TRIPLES) projectTriples(task);
  else if (phase === BOUND) boundTriples(task);
  else if (phase === RESTART) restartTriples(task);
  else if (phase === PRESSURE) {
    gatherPressure(task);
    if (pivotAt(task).berthMultipliers) gatherBerth(task);
  } else {
    if (phase === SEPARATE) separate(task);
    sweep(task, phase !== SWEEP_TRIANGLES);
    if (pivotAt(task).berthMultipliers) sweepBerth(task);
  }
}
