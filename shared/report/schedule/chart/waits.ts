// A wait is an arrow from the vessel's arrival down to its box.
import { html } from '../../html.ts';
import { along, type FullView, type Visit } from '../visits.ts';
import { dot, line, type Mark } from './shapes.ts';

/** Where an arrow may stand, as shares of its vessel's length. The first are clear of the names, at the left. */
const SHARES = [0.86, 0.93, 0.78, 0.7, 0.6, 0.5, 0.4];
/** Two arrows nearer than this share of the quay would look like one. */
const NEAREST = 0.011;

function arrowsOf({ visits, schedule }: FullView): Map<Visit, number> {
  const arrows = new Map<Visit, number>();
  for (const visit of visits.filter(({ wait }) => wait > 0)) {
    // Visits come by berthing time, so an earlier arrow is in the way unless it ended before this arrival.
    const taken = [...arrows].filter(([{ berthing }]) => berthing >= visit.arrival).map(([, at]) => at);
    const places = SHARES.map((share) => along(visit, share));
    const isClear = (at: number): boolean =>
      taken.every((other) => Math.abs(at - other) > NEAREST * schedule.quayLength);
    arrows.set(visit, places.find(isClear) ?? places[0]);
  }
  return arrows;
}

export function waitMarks(view: FullView): Mark[] {
  const arrows = arrowsOf(view);
  const mark: Mark = {
    meaning: 'waiting, from its arrival',
    sample: html`<path class="wait" d="M14 2V12"/><circle class="arrival" cx="14" cy="2" r="3.5"/>`,
    draw: (sheet) =>
      [...arrows].map(([{ arrival, berthing }, at]) => [
        line(sheet, 'wait', [at, arrival], [at, berthing]),
        dot(sheet, 'arrival', [at, arrival]),
      ]),
  };
  return arrows.size > 0 ? [mark] : [];
}
