import { type Findings, quoted } from '../findings.ts';
import { checkCellCount, checkVesselCount, grouped } from '../limits.ts';
import { rangeFault } from '../quantity.ts';
import { FlowSums, type WrittenOrder } from './written.ts';

const COMMENT = /^([%#]|c\s|c$)/;
/** DIMACS starts its lines with a letter, and NetworkX ends them with a dictionary. */
const TRIMMINGS = /^(p [a-z]+|[ea])\s+|\{\}$|\{'weight':|\}$/g;
const NUMBERS = /^[-+]?\.?\d[-+.\de\s,;]*$/i;

export interface Line {
  readonly number: number;
  readonly values: readonly number[];
}

export interface Lines {
  readonly numeric: Line[];
  /** Words that are no comment, before the numbers and after them. */
  readonly titles: string[];
  readonly remarks: { number: number; text: string }[];
}

/** Undefined at the first line that is too wide for an edge, which spares a matrix of lengths and flows the rest. */
export function linesOf(text: string, widest: number): Lines | undefined {
  const lines: Lines = { numeric: [], titles: [], remarks: [] };
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const line = text.slice(start, end).trim();
    start = end;
    if (line === '' || COMMENT.test(line)) continue;
    checkCellCount(number, 'file');
    const bare = line.replace(TRIMMINGS, '').trim();
    if (!NUMBERS.test(bare)) {
      if (lines.numeric.length > 0) lines.remarks.push({ number, text: line });
      else lines.titles.push(line);
      continue;
    }
    const values = bare
      .split(/[\s,;]+/, widest + 2)
      .filter(Boolean)
      .map(Number);
    if (values.length > widest) return undefined;
    lines.numeric.push({ number, values });
  }
  return lines;
}

/** Each vertex is a vessel of one section. A pair counts once, unless its two directions differ. */
export function graphOf(
  vertices: readonly number[],
  edges: readonly Line[],
  findings: Findings,
): WrittenOrder {
  const names = vertices.map(String);
  const indices = new Map(vertices.map((vertex, index) => [vertex, index]));
  const sums = new FlowSums(names, findings);
  for (const { number, values } of edges) {
    const place = (): string => `line ${number}`;
    const from = indices.get(values[0]);
    const to = indices.get(values[1]);
    const weight = values[2] ?? 1;
    const fault = Number.isNaN(weight) ? 'the weight is not a number' : rangeFault(weight, 'amount');
    if (from === undefined || to === undefined) {
      findings.fault(
        place(),
        `there is no vertex ${values[from === undefined ? 0 : 1]} among ${names[0]} to ${names.at(-1)}`,
      );
    } else if (fault) findings.fault(place(), fault);
    else sums.add(from, to, weight, place);
  }
  const flows = sums.matrix;
  const differs = flows.some((row, i) =>
    row.some((flow, j) => flow > 0 && flows[j][i] > 0 && flow !== flows[j][i]),
  );
  const sizes = names.map(() => ({ amount: 1, inSections: true }));
  return { names, sizes, flows, flowCounting: differs ? 'directed' : 'undirected' };
}

export function numbered(n: number, first: number, place: string): number[] {
  checkVesselCount(n, place);
  return Array.from({ length: n }, (_, index) => first + index);
}

export function checkEntries(
  edges: readonly Line[],
  count: number,
  width: number,
  place: string,
  findings: Findings,
): void {
  for (const { number, values } of edges) {
    if (values.length !== width)
      findings.fault(`line ${number}`, `expected ${width} numbers, found ${values.length}`);
  }
  if (edges.length !== count)
    findings.fault(place, `announces ${grouped(count)} entries, but ${grouped(edges.length)} follow`);
  findings.settle();
}

export function warnOfRemarks({ remarks }: Lines, findings: Findings): void {
  for (const { number, text } of remarks) {
    if (text !== 'EOF') findings.warn(`line ${number}`, `${quoted(text)} was taken for a remark and ignored`);
  }
}
