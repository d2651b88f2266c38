import { BadCertificate, forEachLine } from '../lines.ts';
import { checkTime, type Means, type Problem } from './problem.ts';
import { Tree } from './tree.ts';

const HEADER = /^berth-certificate\s+([12])$/;
const SCALE = /^scale\s+0*([1-9]\d*)$/;
const BRANCH = /^branch\s+(\d+)\s+(\d+)\s+(\d+)$/;
const CUT = /^(\d+)\s+(-?\d+)((?:\s+[+-]?\d+)*)$/;
const BERTH = /^berth\s+(\d+)\s+(-?\d+)\s+(\d+)$/;
const LINES_PER_LOOK_AT_CLOCK = 1024;
const [ZERO, MINUS] = ['0', '-'].map((character) => character.charCodeAt(0));

export interface Certified {
  /** No order has a smaller excess. */
  readonly excess: bigint;
  /** The share of each group that the certificate names. */
  readonly byGroup: ReadonlyMap<number, bigint>;
  /** True if it has cuts or branches across groups, which were left out. */
  readonly spansGroups: boolean;
  readonly leaves: number;
  readonly cuts: number;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code < ZERO + 10;
}

/** Reads the lines after the scale into a tree. */
class Reader {
  readonly #problem: Problem;
  readonly #tree: Tree;
  readonly #means: Means;
  /** For each vessel, the last line that named it. */
  readonly #namedOn: Float64Array;
  #line = 0;

  constructor(problem: Problem, tree: Tree, means: Means) {
    this.#problem = problem;
    this.#tree = tree;
    this.#means = means;
    this.#namedOn = new Float64Array(problem.lengths.length);
  }

  read(line: string): void {
    if (this.#line++ % LINES_PER_LOOK_AT_CLOCK === 0) checkTime(this.#means);
    const cut = CUT.exec(line);
    if (cut) {
      this.#readCut(cut[1], cut[2], cut[3]);
      return;
    }
    const branch = BRANCH.exec(line);
    const berth = this.#problem.rules && BERTH.exec(line);
    if (branch) this.#tree.openBranch(branch.slice(1).map((number) => this.#vessel(Number(number))));
    else if (berth) this.#readBerth(berth[1], berth[2], berth[3]);
    else if (line === 'leaf') this.#tree.openLeaf();
    else throw new BadCertificate('expected "leaf", "branch a b c" or a cut');
  }

  #readBerth(pinnedText: string, multiplier: string, vessel: string): void {
    const pinned = this.#vessel(Number(pinnedText));
    if (!this.#problem.rules?.berths.has(pinned))
      throw new BadCertificate(`no rule gives vessel ${pinned + 1} a berth`);
    this.#tree.addBerth(pinned, multiplier, this.#vessel(Number(vessel)));
  }

  #readCut(pivotText: string, multiplier: string, list: string): void {
    if (multiplier.startsWith('-')) throw new BadCertificate('the multiplier is negative');
    const pivot = this.#vessel(Number(pivotText));
    const members: number[] = [];
    const signs: number[] = [];
    // By character, since splitting the line would take most of the checker's time.
    for (let at = 0; at < list.length; ) {
      while (!isDigit(list.charCodeAt(at))) at++;
      signs.push(list.charCodeAt(at - 1) === MINUS ? -1 : 1);
      let number = 0;
      while (at < list.length && isDigit(list.charCodeAt(at)))
        number = 10 * number + list.charCodeAt(at++) - ZERO;
      if (number === pivot + 1) throw new BadCertificate('the pivot is a member of its own cut');
      members.push(this.#vessel(number));
    }
    if (members.length % 2 === 0) throw new BadCertificate('the cut has an even number of members');
    this.#tree.addCut(pivot, multiplier, members, signs);
  }

  /** The index of a vessel, which must exist and be new on this line. */
  #vessel(number: number): number {
    if (number < 1 || number > this.#namedOn.length) throw new BadCertificate(`there is no vessel ${number}`);
    if (this.#namedOn[number - 1] === this.#line) throw new BadCertificate(`vessel ${number} is repeated`);
    this.#namedOn[number - 1] = this.#line;
    return number - 1;
  }
}

/** Version 1 knows no rules, and so proves a bound on all orders. Version 2 adds the anchor as the last vessel. */
function problemStatedBy(header: string, problem: Problem): Problem {
  const { lengths, weights, rules } = problem;
  const version = HEADER.exec(header)?.[1];
  if (version === '1') return { ...problem, rules: undefined };
  if (!version || !rules) throw new BadCertificate(`expected "berth-certificate ${rules ? 2 : 1}"`);
  const anchored = [...weights, weights.map(() => 0n)].map((row) => [...row, 0n]);
  return { ...problem, lengths: [...lengths, 0n], weights: anchored };
}

/**
 * What `certificate.txt.gz` proves, read for each of several `groups` apart, or else for all vessels as one.
 * @throws BadCertificate, OutOfReach
 */
export async function certify(
  problem: Problem,
  gzipped: Uint8Array,
  means: Means,
  groups: readonly (readonly number[])[] = [],
): Promise<Certified> {
  let stated: Problem | undefined;
  let tree: Tree | undefined;
  let reader: Reader | undefined;
  await forEachLine(gzipped, (line) => {
    if (reader) {
      reader.read(line);
    } else if (stated) {
      const scale = SCALE.exec(line);
      if (!scale) throw new BadCertificate('expected "scale" and a positive whole number');
      tree = new Tree(
        stated,
        groups.length > 1 ? groups : [[...stated.lengths.keys()]],
        BigInt(scale[1]),
        means,
      );
      reader = new Reader(stated, tree, means);
    } else {
      stated = problemStatedBy(line, problem);
    }
  });
  if (!tree) throw new BadCertificate('it ends before its scale');
  const byGroup = tree.finish();
  const excess = [...byGroup.values()].reduce((sum, bound) => sum + bound, 0n);
  return { excess, byGroup, spansGroups: tree.spansGroups, leaves: tree.leaves, cuts: tree.cuts };
}
