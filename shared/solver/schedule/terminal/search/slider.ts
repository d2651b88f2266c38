import type { Axis, Side } from './axis.ts';
import type { Layout } from './layout.ts';

const MOST_SLIDES = 6;

/** Slides vessels along their quay, with all that they touch, for as long as that shortens the travel. */
export class Slider {
  readonly #layout: Layout;
  readonly #places: Axis;
  readonly #group: number[] = [];
  readonly #inGroup: Uint8Array;

  constructor(layout: Layout, places: Axis) {
    this.#layout = layout;
    this.#places = places;
    this.#inGroup = new Uint8Array(layout.n);
  }

  /** `withPartners` takes along those that lie in line with it. True if anything moved. */
  slide(i: number, withPartners: boolean): boolean {
    const layout = this.#layout;
    const here = layout.travelAt(i, layout.x[i]);
    let slides = 0;
    for (const side of [-1, 1] as const) {
      if (!withPartners && layout.travelAt(i, layout.x[i] + side) >= here) continue;
      while (slides < MOST_SLIDES && this.#slideOnce(i, side, withPartners)) slides++;
      if (slides > 0) break;
    }
    return slides > 0;
  }

  #slideOnce(i: number, side: Side, withPartners: boolean): boolean {
    const group = this.#group;
    this.#join(i);
    const steps = this.#grow(side, withPartners) ? this.#gainfulSteps(side) : 0;
    for (const j of group) {
      this.#layout.x[j] += side * steps;
      this.#inGroup[j] = 0;
    }
    group.length = 0;
    return steps > 0;
  }

  #join(i: number): void {
    if (!this.#inGroup[i]) this.#group.push(i);
    this.#inGroup[i] = 1;
  }

  #gap(i: number, j: number, side: Side): number {
    const { x, model } = this.#layout;
    return side < 0 ? x[i] - x[j] - model.length[j] : x[j] - x[i] - model.length[i];
  }

  /** False if one of the group cannot move. */
  #grow(side: Side, withPartners: boolean): boolean {
    const layout = this.#layout;
    for (const i of this.#group) {
      if (layout.pinned[i] || this.#places.limit(i, side) === layout.x[i]) return false;
      for (const j of layout.moored[layout.quay[i]])
        if (this.#gap(i, j, side) === 0 && this.#places.isBeside(i, j, side)) this.#join(j);
      for (const { vessel } of withPartners ? layout.partners[i] : [])
        if (Math.abs(layout.centre(i) - layout.centre(vessel)) < layout.model.fine) this.#join(vessel);
    }
    return true;
  }

  /** Up to the next point at which something stops the group, or comes into line. */
  #gainfulSteps(side: Side): number {
    const layout = this.#layout;
    const { anchors, fine } = layout.model;
    let slope = 0;
    let steps = Infinity;
    const pull = (ahead: number, weight: number): void => {
      slope += weight * (Math.abs(ahead - fine) - Math.abs(ahead));
      if (ahead > 0) steps = Math.min(steps, Math.max(1, Math.floor(ahead / fine)));
    };
    for (const i of this.#group) {
      for (const { at, weight } of anchors[i]) pull(side * (at - layout.centre(i)), weight);
      for (const { vessel, weight } of layout.partners[i])
        if (!this.#inGroup[vessel]) pull(side * (layout.centre(vessel) - layout.centre(i)), weight);
    }
    if (slope >= 0) return 0;
    for (const i of this.#group) {
      steps = Math.min(steps, side * (this.#places.limit(i, side) - layout.x[i]));
      for (const j of layout.moored[layout.quay[i]])
        if (!this.#inGroup[j] && this.#places.isBeside(i, j, side))
          steps = Math.min(steps, this.#gap(i, j, side));
    }
    let gain = -slope * steps;
    for (const i of this.#group) {
      const home = layout.homes[i];
      if (home?.x === layout.x[i] && home.quay === layout.quay[i]) gain -= home.units;
    }
    return gain > 0 ? steps : 0;
  }
}
