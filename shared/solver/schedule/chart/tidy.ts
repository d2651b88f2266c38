import type { Layout, Model } from '../model.ts';
import { Chart } from './chart.ts';
import { pieceOf } from './piece.ts';
import { Pusher } from './pusher.ts';

/** Where places cost nothing, every vessel goes as near to the quay's start as it can, so that none looks arbitrary. */
export function tidied(model: Model, layout: Layout): Layout {
  if (model.hasTravel || model.schedule.calls.some(({ planned }) => planned !== undefined)) return layout;
  const pusher = new Pusher(new Chart(pieceOf(model, layout, [...layout.x.keys()])));
  pusher.begin(model.n);
  return { x: layout.x.map((start, i) => start - pusher.slack(i, -1)), t: layout.t };
}
