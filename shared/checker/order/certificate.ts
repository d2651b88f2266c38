import { BadCertificate, forEachLine } from '../lines.ts';
import type { Problem } from './problem.ts';
import { type Corner, Relaxation } from './relaxation.ts';

const HEADER = /^berth-certificate\s+1$/;
const SCALE = /^scale\s+0*([1-9]\d*)$/;
const BRANCH = /^branch\s+(\d+)\s+(\d+)\s+(\d+)$/;
const CUT = /^(\d+)\s+(-?\d+)((?:\s+[+-]?\d+)*)$/;
const DEEPEST_TREE = 1_000_000;
const [ZERO, MINUS] = ['0', '-'].map((character) => character.charCodeAt(0));

export interface Certified {
  /** No order has a smaller excess. */
  readonly excess: bigint;
  readonly leaves: number;
  readonly cuts: number;
}

/** A branch on the way from the root to the node being read. */
interface Branch {
  readonly vessels: Corner;
  /** The middle that a branch further up gave the same triple. */
  readonly inherited: number | undefined;
  /** Which of the three vessels is in the middle now. */
  child: number;
}

/** Follows the nodes of a certificate, and keeps the least bound of its leaves. */
class Tree {
  readonly #n: number;
  readonly #relaxation: Relaxation;
  readonly #path: Branch[] = [];
  /** For each vessel, the last line that named it. */
  readonly #namedOn: Float64Array;
  #line = 0;
  #inLeaf = false;
  #least: bigint | undefined;
  #leaves = 0;
  #cuts = 0;

  constructor(n: number, relaxation: Relaxation) {
    this.#n = n;
    this.#relaxation = relaxation;
    this.#namedOn = new Float64Array(n);
  }

  read(line: string): void {
    this.#line++;
    const cut = CUT.exec(line);
    if (cut) {
      this.#readCut(cut[1], cut[2], cut[3]);
      return;
    }
    const branch = BRANCH.exec(line);
    if (!branch && line !== 'leaf') throw new BadCertificate('expected "leaf", "branch a b c" or a cut');
    this.#closeLeaf();
    if (this.#isComplete()) throw new BadCertificate('the tree is already complete');
    if (branch) this.#openBranch(branch.slice(1));
    else this.#inLeaf = true;
  }

  finish(): Certified {
    this.#closeLeaf();
    if (this.#least === undefined || !this.#isComplete()) {
      throw new BadCertificate('a node is missing: there must be one, and three after each branch');
    }
    return { excess: this.#least, leaves: this.#leaves, cuts: this.#cuts };
  }

  #isComplete(): boolean {
    return this.#leaves > 0 && this.#path.length === 0;
  }

  #readCut(pivotText: string, multiplier: string, list: string): void {
    if (!this.#inLeaf) throw new BadCertificate('a cut stands outside a leaf');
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
    this.#relaxation.addCut(pivot, multiplier, members, signs);
    this.#cuts++;
  }

  #openBranch(numbers: readonly string[]): void {
    if (this.#path.length === DEEPEST_TREE) throw new BadCertificate(`the tree is over ${DEEPEST_TREE} deep`);
    const [a, b, c] = numbers.map((number) => this.#vessel(Number(number)));
    this.#path.push({ vessels: [a, b, c], inherited: this.#relaxation.middleOf([a, b, c]), child: 0 });
    this.#relaxation.hold([a, b, c], a);
  }

  /** Ends the open leaf, if there is one, and moves on to the next child of the nearest unfinished branch. */
  #closeLeaf(): void {
    if (!this.#inLeaf) return;
    this.#inLeaf = false;
    this.#leaves++;
    const bound = this.#relaxation.closeLeaf();
    if (this.#least === undefined || bound < this.#least) this.#least = bound;
    for (let branch = this.#path.at(-1); branch; branch = this.#path.at(-1)) {
      const unfinished = ++branch.child < 3;
      this.#relaxation.hold(branch.vessels, unfinished ? branch.vessels[branch.child] : branch.inherited);
      if (unfinished) return;
      this.#path.pop();
    }
  }

  /** The index of a vessel, which must exist and be new on this line. */
  #vessel(number: number): number {
    if (number < 1 || number > this.#n) throw new BadCertificate(`there is no vessel ${number}`);
    if (this.#namedOn[number - 1] === this.#line) throw new BadCertificate(`vessel ${number} is repeated`);
    this.#namedOn[number - 1] = this.#line;
    return number - 1;
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code < ZERO + 10;
}

/**
 * What `certificate.txt.gz` proves. The three children of a branch share out its orders, so every order
 * belongs to a leaf and costs at least that leaf's bound.
 * @throws BadCertificate, OutOfReach
 */
export async function certify(
  problem: Problem,
  gzipped: Uint8Array,
  memoryBytes: number,
): Promise<Certified> {
  let tree: Tree | undefined;
  let hasHeader = false;
  await forEachLine(gzipped, (line) => {
    if (tree) {
      tree.read(line);
    } else if (hasHeader) {
      const scale = SCALE.exec(line);
      if (!scale) throw new BadCertificate('expected "scale" and a positive whole number');
      tree = new Tree(problem.lengths.length, new Relaxation(problem, BigInt(scale[1]), memoryBytes));
    } else {
      if (!HEADER.test(line)) throw new BadCertificate('expected "berth-certificate 1"');
      hasHeader = true;
    }
  });
  if (!tree) throw new BadCertificate('it ends before its scale');
  return tree.finish();
}
