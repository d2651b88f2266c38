// Simulated annealing with ruin-and-recreate moves, on some of a terminal's vessels.
import { type Clock, WALL_CLOCK } from '../../../clock.ts';
import { Random } from '../../../random.ts';
import type { Plan, Primitives } from '../../model.ts';
import { TERMINAL } from '../parameters.ts';
import { Inserter } from './inserter.ts';
import { Layout } from './layout.ts';
import { Slider } from './slider.ts';

const { search: TUNING, charges } = TERMINAL;
const MOVES_PER_STEP = 50;

export interface Task {
  readonly model: Primitives;
  readonly plan: Plan;
  /** So many vessels, from the first, may move. */
  readonly free: number;
  /** The others are all that lie at the quays in this period. */
  readonly since: number;
  readonly until: number;
  readonly seed: number;
  readonly moves: number;
  readonly hot: number;
  readonly cold: number;
}

export interface Outcome {
  /** The best that it saw, or the last of its equals. */
  readonly plan: Required<Plan>;
  readonly moves: number;
}

export class Annealing {
  readonly #task: Task;
  readonly #clock: Clock;
  readonly #random: Random;
  readonly #layout: Layout;
  readonly #inserter: Inserter;
  readonly #slider: Slider;
  readonly #current: Int32Array;
  readonly #best: Int32Array;
  /** The free vessels, kept nearly in order of berthing. */
  readonly #byTime: number[];
  readonly #keys: Float64Array;
  readonly #hasTravel: boolean;
  #cost: number;
  #least: number;
  #moves = 0;

  constructor(task: Task, clock = WALL_CLOCK) {
    const layout = new Layout(task.model);
    layout.load(task.plan);
    layout.pinned.fill(1, task.free);
    layout.since = task.since;
    layout.until = task.until;
    this.#task = task;
    this.#clock = clock;
    this.#random = new Random(task.seed);
    this.#layout = layout;
    this.#inserter = new Inserter(layout);
    this.#slider = new Slider(layout, this.#inserter.places);
    this.#current = layout.state.slice();
    this.#best = layout.state.slice();
    this.#byTime = Array.from({ length: task.free }, (_, i) => i);
    this.#keys = new Float64Array(task.free);
    this.#hasTravel = task.model.links.length > 0 || task.model.anchors.some(({ length }) => length > 0);
    this.#cost = layout.cost();
    this.#least = this.#cost;
  }

  /** False once it has cooled. */
  step(): boolean {
    const { moves, hot, cold } = this.#task;
    const layout = this.#layout;
    const temperature = hot * (cold / hot) ** (this.#moves / moves);
    const { work } = this.#inserter;
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      if (this.#random.fraction() < TUNING.shoveShare) this.#shove();
      else this.#rebuild();
      const cost = layout.cost();
      if (cost > this.#cost - temperature * Math.log(1 - this.#random.fraction())) {
        layout.restore(this.#current);
        continue;
      }
      this.#cost = cost;
      this.#current.set(layout.state);
      if (cost > this.#least) continue;
      this.#least = cost;
      this.#best.set(layout.state);
    }
    this.#moves += MOVES_PER_STEP;
    this.#clock.charge(charges.look * (this.#inserter.work - work + MOVES_PER_STEP * 8 * layout.n));
    return this.#moves < moves;
  }

  /** It can go on afterwards. */
  outcome(): Outcome {
    this.#layout.restore(this.#best);
    for (let moved = this.#hasTravel; moved; ) {
      moved = false;
      for (const i of this.#byTime)
        moved = this.#slider.slide(i, false) || this.#slider.slide(i, true) || moved;
    }
    const { plan } = this.#layout;
    this.#layout.restore(this.#current);
    return { plan, moves: this.#moves };
  }

  /** Pushes a vessel some way along its quay, or slides it with its partners. */
  #shove(): void {
    const { places } = this.#inserter;
    const { x, model } = this.#layout;
    const random = this.#random;
    const i = random.below(this.#task.free);
    if (this.#hasTravel && this.#slider.slide(i, true)) return;
    const side = random.below(2) ? 1 : -1;
    places.forget();
    const room = Math.abs(places.furthest(i, side) - x[i]);
    const wanted = this.#hasTravel ? Math.ceil(model.length[i] * random.fraction() ** 2) : room;
    places.push(i, side, x[i] + side * Math.min(room, wanted));
  }

  #rebuild(): void {
    const layout = this.#layout;
    const { model, t } = layout;
    const random = this.#random;
    const byTime = this.#sortedByTime();
    const ruined = this.#near(random.below(byTime.length));
    const times = ruined.map((i) => t[i]);
    const quays = ruined.map((i) => layout.quay[i]);
    const first = Math.min(...times);
    for (const i of ruined) layout.remove(i);
    // Later vessels are lifted meanwhile, so that these can get ahead of them.
    const cut =
      random.fraction() < TUNING.liftShare ? first + random.below(Math.max(...times) - first + 2) : Infinity;
    const isInvolved = (i: number): boolean =>
      t[i] >= first && quays.includes(layout.quay[i]) && !this.#isTimed(i);
    const lifted = byTime.filter((i) => t[i] >= cut && isInvolved(i));
    for (const i of lifted) layout.remove(i);
    if (random.below(2)) this.#settle(byTime, isInvolved);

    const keys = this.#keys;
    const spread = random.below(2) ? 2 ** 30 : 2 * model.shortest[ruined[0]];
    for (const i of ruined)
      keys[i] = this.#isTimed(i) ? -1 : model.windows[i][0][0] + spread * random.fraction();
    for (const i of ruined.sort((a, b) => keys[a] - keys[b])) {
      const isWild = random.fraction() < TUNING.wildShare;
      this.#inserter.insert(i, {
        mode: random.fraction() < TUNING.modeShare ? random.below(model.modes[i].length) : undefined,
        x: undefined,
        aim: isWild || !this.#hasTravel ? Math.round((2 * random.fraction() - 0.5) * model.quay) : undefined,
        pushes: true,
      });
    }
    for (const i of lifted) this.#putBack(i);
    this.#settle(byTime, (i) => t[i] < cut && isInvolved(i));
    if (this.#hasTravel) for (const i of ruined) this.#slider.slide(i, false);
  }

  #isTimed(i: number): boolean {
    const windows = this.#layout.model.windows[i];
    return windows[0][0] === windows[windows.length - 1][1];
  }

  #putBack(i: number): void {
    this.#inserter.insert(i, {
      mode: this.#layout.mode[i],
      x: this.#layout.x[i],
      aim: undefined,
      pushes: false,
    });
  }

  /** Each of these that waits berths as early as it now can. */
  #settle(byTime: readonly number[], isInvolved: (i: number) => boolean): void {
    const layout = this.#layout;
    for (const i of byTime) {
      if (layout.t[i] === layout.model.windows[i][0][0] || !isInvolved(i)) continue;
      layout.remove(i);
      this.#putBack(i);
    }
  }

  #sortedByTime(): number[] {
    const order = this.#byTime;
    const { t } = this.#layout;
    for (let k = 1; k < order.length; k++) {
      const i = order[k];
      let at = k;
      for (; at > 0 && t[order[at - 1]] > t[i]; at--) order[at] = order[at - 1];
      order[at] = i;
    }
    return order;
  }

  /** A vessel, and a few of those that lie at a quay while it waits or works. */
  #near(pivot: number): number[] {
    const { model, t, clear, quay } = this.#layout;
    const random = this.#random;
    const keys = this.#keys;
    const since = t[pivot] - random.fraction() * (t[pivot] - model.windows[pivot][0][0]);
    const stay = clear[pivot] - t[pivot];
    for (let i = 0; i < keys.length; i++) {
      const apart = Math.max(0, t[i] - since - stay, since - clear[i]) / stay;
      keys[i] = apart + random.fraction() * (quay[i] === quay[pivot] ? 1 : 2);
    }
    keys[pivot] = Infinity;
    const ruined = [pivot];
    const partners = this.#layout.partners[pivot];
    if (partners.length > 0 && random.fraction() < TUNING.partnerShare)
      for (const { vessel } of partners) if (vessel < keys.length) keys[vessel] = random.fraction() - 0.5;
    for (let more = random.below(Math.min(keys.length, TUNING.mostRuined)); more > 0; more--) {
      let nearest = pivot;
      for (let i = 0; i < keys.length; i++) if (keys[i] < keys[nearest]) nearest = i;
      keys[nearest] = Infinity;
      ruined.push(nearest);
    }
    return ruined;
  }
}
