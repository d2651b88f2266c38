// The kernel of the Lagrangian bound, in AssemblyScript. An iteration is three phases, each with one task for each vessel.
// Any thread may perform any task of a phase.
import { rank } from './layout';
import { moveMoment } from './moment';
import { weighPair } from './pair';
import { moveOffsetPrices } from './prices';
import { control, Moment, Pair, Vessel } from './records';
import { resetScratch } from './scratch';
import { weighTriple } from './triple';
import { moveVessel } from './vessel';

/** Holds the address of the first thread's scratch space, and then the bytes that each thread has. */
const SCRATCH = 16;
const CELL_PRICES = 0;
const PRICES = 1;

function moveMoments(task: i32, scratch: i32): void {
  const moments = control().moments;
  const share = moments.length / control().vessels.length + 1;
  for (let index = task * share; index < min(moments.length, (task + 1) * share); index++) {
    resetScratch(scratch);
    moveMoment(moments.at<Moment>(index));
  }
}

function movePricesOf(vessel: Vessel, scratch: i32): void {
  resetScratch(scratch);
  moveVessel(vessel);
  for (let index = 0; control().moving && index < vessel.pairs.length; index++) {
    resetScratch(scratch);
    moveOffsetPrices(vessel.pairs.at<Pair>(index));
  }
}

function weighTermsOf(vessel: Vessel, scratch: i32): void {
  let sum: f64 = 0;
  for (let index = 0; index < vessel.pairs.length; index++) {
    resetScratch(scratch);
    sum += weighPair(vessel.pairs.at<Pair>(index));
  }
  for (let index = 0; index < vessel.triples.length; index++) {
    resetScratch(scratch);
    sum += weighTriple(vessel.triples.at<i32>(index));
  }
  vessel.shared = sum;
}

export function perform(phase: i32, task: i32): void {
  const scratch = load<i32>(SCRATCH) + rank * load<i32>(SCRATCH, 4);
  if (phase === CELL_PRICES) moveMoments(task, scratch);
  else if (phase === PRICES) movePricesOf(control().vessels.at<Vessel>(task), scratch);
  else weighTermsOf(control().vessels.at<Vessel>(task), scratch);
}
