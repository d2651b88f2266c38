import { exactProduct, exactSum } from '../../problem/decimal.ts';
import type { ReadOptions } from '../../problem/options.ts';
import type { Instance, Vessel } from '../../problem/order/instance.ts';
import { type Findings, quoted, quotedList } from '../findings.ts';
import { rangeFault } from '../quantity.ts';
import type { WrittenOrder } from './written.ts';

function vesselsOf({ names, sizes }: WrittenOrder, options: ReadOptions, findings: Findings): Vessel[] {
  const { sectionLength = 1, clearance = 0 } = options;
  return sizes.map(({ amount, inSections }, index) => {
    const length = exactSum([inSections ? exactProduct(amount, sectionLength) : amount, clearance]);
    const fault = rangeFault(length, 'length');
    if (fault) findings.fault(`the length of vessel ${quoted(names[index])}`, fault);
    return { name: names[index], length };
  });
}

function checkQuay(vessels: readonly Vessel[], quayLength: number, unit: string, findings: Findings): void {
  const needed = exactSum(vessels.map(({ length }) => length));
  if (needed <= quayLength) return;
  const shortfall = `${exactSum([needed, -quayLength])}${unit}`;
  findings.fault(
    'quayLength',
    `the quay is ${shortfall} too short: it has ${quayLength}${unit} and the vessels need ${needed}${unit}`,
  );
}

function clearDiagonal({ names, flows }: WrittenOrder, findings: Findings): void {
  const toItself = names.filter((_, i) => flows[i][i] !== 0);
  if (toItself.length === 0) return;
  findings.warn(
    'flows',
    `a flow from a vessel to itself costs nothing and was ignored: ${quotedList(toItself)}`,
  );
  for (let i = 0; i < flows.length; i++) flows[i][i] = 0;
}

/** Leaves each pair's one figure above the diagonal. */
function foldPairs({ names, flows }: WrittenOrder, findings: Findings): void {
  for (let i = 0; i < flows.length; i++) {
    for (let j = i + 1; j < flows.length; j++) {
      const there = flows[i][j];
      const back = flows[j][i];
      if (there > 0 && back > 0 && there !== back) {
        findings.fault(
          `flows between ${quoted(names[i])} and ${quoted(names[j])}`,
          `${there} one way and ${back} the other cannot be one undirected flow; make them equal or count flows as directed`,
        );
      }
      flows[i][j] = there || back;
      flows[j][i] = 0;
    }
  }
}

/**
 * Applies the options to what is written, whose matrix it takes over.
 * @throws InputError with the reader's faults, or else with those that only the whole shows.
 */
export function assemble(written: WrittenOrder, options: ReadOptions, findings: Findings): Instance {
  const { flows, rules = [] } = written;
  const quayLength = options.quayLength ?? written.quayLength;
  const flowCounting = options.flows ?? written.flowCounting;
  // Sections of no stated length are no metres.
  const unitless = options.sectionLength === undefined && written.sizes.every((size) => size.inSections);
  const lengthUnit = unitless ? undefined : written.lengthUnit;

  if (written.sizes.some(({ amount }) => Number.isNaN(amount))) findings.settle();
  const vessels = vesselsOf(written, options, findings);
  if (quayLength !== undefined) checkQuay(vessels, quayLength, lengthUnit ? ` ${lengthUnit}` : '', findings);
  clearDiagonal(written, findings);
  if (flowCounting === 'undirected') foldPairs(written, findings);
  findings.settle();
  return {
    vessels,
    flows,
    flowCounting,
    ...(lengthUnit !== undefined && { lengthUnit }),
    ...(quayLength !== undefined && { quayLength }),
    ...(rules.length > 0 && { rules }),
  };
}
