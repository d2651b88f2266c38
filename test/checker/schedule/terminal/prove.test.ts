import { expect, it } from 'vitest';
import { terminalGridOf } from '../../../../shared/checker/schedule/terminal/grid.ts';
import { readPrices } from '../../../../shared/checker/schedule/terminal/prices.ts';
import { provePrices } from '../../../../shared/checker/schedule/terminal/prove.ts';
import { quaysOf } from '../../../../shared/problem/schedule/terminal.ts';
import { Random } from '../../../../shared/solver/random.ts';
import { scheduleOf } from '../../../support/schedules.ts';
import { bruteForceTerminal, choicesOf } from '../../../support/terminal-brute-force.ts';
import { tinyTerminal } from '../../../support/terminals.ts';
import { certificateOf, claimOf, findings } from '../support.ts';

const SEEDS = Number(process.env.SEEDS ?? 150);
const UNLIMITED = { bytes: Infinity, deadline: Infinity };

// The example of docs/method/certificates.md: one of the two must wait an hour for the crane.
const schedule = scheduleOf(2, Array(2).fill([1, 0, 1, { cranes: [1, 1] }]), { cranes: 1, hourCost: 10 });
const plan = [0, 60].map((berthing) => ({ start: 0, berthing, cranes: 1 }));
const claim = claimOf(schedule, plan, { lowerBound: 10, status: 'optimal' });
const PART = 'part prices 1\nquantum 1 1\nmesh 60 1 1 2\nrow 1 0 0 10\n';
const boundWith = async (part: string, limits = {}) =>
  (await findings(schedule, claim, certificateOf(part), limits)).bound;

it('confirms a bound from the price of a crane, and no more than it shows', async () => {
  expect(await boundWith(PART)).toBe('passed: the certificate shows that no plan costs less than 10');
  expect(await boundWith(PART.replace('0 10', '0 20'))).toMatch(/^failed: .* shows only 0, not 10/);
  expect((await findings(schedule, claim)).bound).toMatch(
    /^failed: giving each vessel the terminal to itself/,
  );
});

it.each([
  ['0 10', '-1 10', /-1 is not from 0/],
  ['0 10', '0 0.5', /expected whole numbers/],
  ['0 10', '10', /expected "row" and 4 numbers/],
  ['0 10', `${2 ** 50} 10`, /too large to add up exactly/],
  ['row 1 0', 'row 2 0', /2 is not from 1 to 1/],
  ['row 1 0', 'row 1 1', /1 is not from 0 to 0/],
  ['mesh 60', 'mesh 120', /need not keep to ticks of 120/],
  ['quantum 1 1', 'quantum 3 1', /whole number of quanta/],
  ['quantum 1 1', 'quantum 1 0', /not above 0/],
  ['row', 'link 1 2 1\nrow', /beyond the weight of its link/],
  ['prices', 'waiting', /waiting proves nothing for a terminal/],
  ['prices', 'rents', /rents proves nothing for a terminal/],
])('refuses a part with %j changed to %j', async (text, damage, cause) => {
  const finding = await boundWith(PART.replace(text, damage));
  expect(finding).toMatch(/^failed: the certificate is not valid/);
  expect(finding).toMatch(cause);
});

it('counts a link once', () => {
  const linked = { ...schedule, flows: [{ from: 1, to: 0, containers: 2 }] };
  const read = (links: string) =>
    readPrices(linked, Buffer.from(`quantum 1 1\nmesh 60 1 1 2\n${links}`), UNLIMITED);
  expect(read('link 1 2 -1\n').slopes).toEqual([-1, 1]);
  for (const links of ['link 1 2 2\n', 'link 1 2 1\nlink 1 2 1\n', 'link 1 2 1\nlink 2 1 -1\n'])
    expect(() => read(links)).toThrow(/beyond the weight/);
});

it('gives a verdict wherever the part is cut off', async () => {
  for (let end = 1; end < PART.length - 2; end++)
    expect(await boundWith(PART.slice(0, end))).toMatch(/^failed/);
});

it('leaves unchecked what it has no memory, time or version for', async () => {
  expect(await boundWith(PART.replace('60 1 1', '60 1 99999999'))).toMatch(/^unchecked: .* more memory/);
  expect(await boundWith(PART, { seconds: -1 })).toMatch(/^unchecked: .* more time/);
  expect(await boundWith(PART.replace('prices 1', 'prices 2'))).toMatch(/^unchecked: .* version 2/);
});

it('gives for any prices what adding up every cell of every choice gives, which no plan is below', () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const terminal = tinyTerminal(seed, { beat: seed % 2 ? 15 : 45 });
    const { calls, changeover = 0, craneOutages = [] } = terminal;
    const best = bruteForceTerminal(terminal);
    if (!best) continue;
    const { tick, unit } = terminalGridOf(terminal, 15);
    const [height, rows, width] = [
      (1 + random.below(4)) * (tick === 1 ? 7 : 1),
      1 + random.below(8),
      1 + random.below(3),
    ];
    const quays = quaysOf(terminal);
    const extents = quays.map(({ oneAtATime, length }) => (oneAtATime ? 1 : length));
    const tables = extents.map((extent) =>
      Array.from({ length: rows }, () =>
        Array.from({ length: Math.ceil(extent / width) + 1 }, () => random.below(2) * random.below(12)),
      ),
    );
    const lines = tables.flatMap((table, q) => table.map((row, k) => `row ${q + 1} ${k} ${row.join(' ')}\n`));
    const head = `quantum ${unit.over} ${unit.under}\nmesh ${tick} ${height} ${rows} ${quays.map(() => width).join(' ')}\n`;
    const proven = Number(
      provePrices(readPrices(terminal, Buffer.from(head + lines.join('')), UNLIMITED), UNLIMITED),
    );

    const origin = Math.min(...calls.map(({ arrival }) => arrival));
    const times = Array.from({ length: 1800 / tick }, (_, k) => origin + k * tick);
    const priced = (
      q: number,
      from: number,
      to: number,
      holds: (time: number) => boolean,
      cranes: (time: number) => number,
    ) =>
      times.slice(0, rows * height).reduce((sum, time, k) => {
        const row = tables[q][Math.floor(k / height)];
        const steps = Array.from(
          { length: holds(time) ? to - from : 0 },
          (_, step) => row[Math.floor((from + step) / width)],
        );
        return steps.reduce((a, b) => a + b, sum + cranes(time) * row[row.length - 1]);
      }, 0);
    const perUnit = Number(unit.over) / Number(unit.under);
    const paid = calls.map((_, i) =>
      choicesOf(terminal, i, times).reduce(
        (least, { quay, start, end, since, done, leaves, cranes, cost }) => {
          const own = Math.round(cost / 60 / perUnit);
          if (own >= least) return least;
          const q = quays.findIndex(({ name }) => name === quay.name);
          const [from, to] = quay.oneAtATime ? [0, 1] : [start, end];
          return Math.min(
            least,
            own +
              priced(
                q,
                from,
                to,
                (time) => since <= time && time < leaves + changeover,
                (time) => (since <= time && time < done ? cranes : 0),
              ),
          );
        },
        Infinity,
      ),
    );
    const supply = quays.map(({ name, cranes = 0 }, q) =>
      priced(
        q,
        0,
        extents[q],
        () => true,
        (time) =>
          craneOutages.reduce(
            (left, out) =>
              out.quay === name && out.since <= time && time < out.until
                ? Math.max(0, left - out.cranes)
                : left,
            cranes,
          ),
      ),
    );
    expect(proven, `seed ${seed}`).toBe(paid.reduce((a, b) => a + b) - supply.reduce((a, b) => a + b));
    expect(proven * perUnit).toBeLessThanOrEqual(best.cost + 1e-9);
  }
});

it('rounds only to ticks that some best plan keeps to', () => {
  for (let seed = 0; seed < SEEDS / 3; seed++) {
    const terminal = tinyTerminal(seed, { calls: 2, beat: 30 });
    const best = bruteForceTerminal(terminal, 1)?.cost;
    const { tick, unit } = terminalGridOf(terminal);
    expect(bruteForceTerminal(terminal, Math.min(15, tick))?.cost, `seed ${seed}`).toBe(best);
    const units = ((best ?? 0) * Number(unit.under)) / Number(unit.over);
    expect(units, `seed ${seed}`).toBeCloseTo(Math.round(units), 6);
  }
});
