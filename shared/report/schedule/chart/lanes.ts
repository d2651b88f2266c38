// What lies side by side across the chart: the tide, and each quay with its cranes. All is in percent of the width.
import { scaleLinear } from 'd3-scale';
import type { Quay } from '../../../problem/schedule/schedule.ts';
import { sumOf } from '../visits.ts';

/** As shares of the length of all quays. */
const TIDE_SHARE = 0.07;
const CRANE_SHARE = 0.055;
const GAP_SHARE = 0.014;
/** Among many quays, cranes and gaps take no more than these shares of the mean quay. */
const MOST_CRANE_SHARE = 0.4;
const MOST_GAP_SHARE = 0.08;
/** What a mark of the ruler needs, and what the quay's length at its end does. */
const TICK_WIDTH = 14.3;
const END_WIDTH = 13;

export interface Lane {
  readonly left: number;
  readonly width: number;
}

type DrawnQuay = Omit<Quay, 'at'>;

/** A quay's lane. All quays have one scale. */
export interface Panel extends Lane {
  readonly quay: DrawnQuay;
  readonly craneLane?: Lane;
}

export interface Lanes {
  readonly tideLane?: Lane;
  readonly panels: readonly Panel[];
  /** A point of a quay. One beyond its ends is taken to the nearer. */
  x(at: number, quay?: string): number;
}

export const across = ({ left, width }: Lane, share: number): number =>
  left + width * Math.min(1, Math.max(0, share));

export function lanesOf(quays: readonly DrawnQuay[], hasTide = false): Lanes {
  const total = sumOf(quays, ({ length }) => length);
  const gap = total * Math.min(GAP_SHARE, MOST_GAP_SHARE / quays.length);
  const craneWidth = total * Math.min(CRANE_SHARE, MOST_CRANE_SHARE / quays.length);
  const tideWidth = hasTide ? TIDE_SHARE * total : 0;
  const gaps = quays.length - (hasTide ? 0 : 1);
  const whole = total + tideWidth + gap * gaps + craneWidth * quays.filter(({ cranes }) => cranes).length;
  let used = 0;
  const next = (length: number, before = 0): Lane => {
    const left = used > 0 ? used + before : 0;
    used = left + length;
    return { left: (100 * left) / whole, width: (100 * length) / whole };
  };
  const tideLane = hasTide ? next(tideWidth) : undefined;
  const panels = quays.map(
    (quay): Panel => ({
      quay,
      ...next(quay.length, gap),
      craneLane: quay.cranes ? next(craneWidth) : undefined,
    }),
  );
  const byName = new Map(panels.map((panel) => [panel.quay.name, panel]));
  const x = (at: number, quay?: string): number => {
    const panel = byName.get(quay) ?? panels[0];
    return across(panel, at / panel.quay.length);
  };
  return { tideLane, panels, x };
}

/** A point of the road, as one of the nearest quay. */
export function besideQuay(quays: readonly Quay[], onRoad: number): { at: number; quay?: string } {
  const distance = ({ at, length }: Quay): number => Math.max(0, at - onRoad, onRoad - at - length);
  const nearest = quays.reduce((best, quay) => (distance(quay) < distance(best) ? quay : best));
  return { at: onRoad - nearest.at, quay: nearest.name };
}

/** Round points of a quay, as many as its panel has room to name. Its end has a name of its own. */
export function ticksOf({ quay: { length }, width }: Panel): number[] {
  return scaleLinear([0, length], [0, 1])
    .ticks(Math.ceil(width / TICK_WIDTH))
    .filter((tick) => (1 - tick / length) * width > END_WIDTH);
}
