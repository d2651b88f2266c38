import { expect, test } from 'vitest';
import { Random } from '../../../../shared/solver/random.ts';
import { modelOf } from '../../../../shared/solver/schedule/compile.ts';
import { costOf } from '../../../../shared/solver/schedule/model.ts';
import { checkedUnits } from '../../../solver/schedule/lagrangian/support.ts';
import { bruteForceSchedule } from '../../../support/schedule-brute-force.ts';
import { scheduleOf, tinySchedule } from '../../../support/schedules.ts';
import { at, certificateOf, claimOf, findings } from '../support.ts';

// Three vessels want the middle of a quay that just holds them. Cell prices of 2 on the middle show the cost of 4.
const schedule = scheduleOf(3, Array(3).fill([1, 0, 1]), {
  hourCost: 10,
  yard: [{ name: 'Block', at: 1.5 }],
  yardFlows: [0, 1, 2].map((call) => ({ call, block: 0, containers: 2 })),
});
const optimal = claimOf(schedule, at([0, 0], [1, 0], [2, 0]), { status: 'optimal', lowerBound: 4 });
const PART = `part rents 1
quantum 1 1
share 1073741824
chart 1 3 2
${'waits 0 1\n'.repeat(3)}rents 0
0 2 -2
`;
const zeros = (lines, width = 3) => `${Array(width).fill(0).join(' ')}\n`.repeat(lines);
const pairs = ['1 2', '2 3', '1 3'].map((pair) => `pair ${pair}\n${zeros(4)}`);
const check = (part, limits) => findings(schedule, optimal, certificateOf(part), limits);

test('a certificate written by hand proves its plan optimal', async () => {
  const idle = `tolls 1 0\n${zeros(3)}${pairs.join('')}triple 1 2 3\n${zeros(3, 2)}`;
  for (const part of [PART, PART + idle]) {
    expect(await check(part)).toMatchObject({
      bound: 'passed: the certificate shows that no plan costs less than 4',
      status: expect.stringMatching(/^passed/),
    });
  }
});

// biome-ignore format: a table
test.each([
  ['shows only 2, not 4', PART.replace('0 2 -2', '0 1 -1')],
  ['shows only 0, not 4', PART.replace('share 1073741824', 'share 0')],
  ['shows only 0, not 4', PART.replaceAll('waits 0 1', 'waits 0')],
  ['line 9 of the part rents: -1 is not from 0', PART.replace('0 2 -2', '0 2 -3')],
  ['-1 is not from 0', `${PART}tolls 1 0\n-1 1 0\n${zeros(2)}`],
  ['4294967298 is not from 0', PART.replace('0 2 -2', '0 4294967298 0')],
  ['1073741825 is not from 0', PART.replace('1073741824', '1073741825')],
  ['expected 3 whole numbers', PART.replace('0 2 -2', '0 2')],
  ['expected 3 whole numbers', PART.replace('0 2 -2', '0 2.5 -2')],
  ['it ends too early', PART.slice(0, -1)],
  ['the quantum must be above 0', PART.replace('quantum 1 1', 'quantum 1 0')],
  ['expected "waits"', PART.replace('waits 0 1\n', '')],
  ['the waits must be in order', PART.replace('waits 0 1', 'waits 0 0')],
  ['the labels of vessel 1 leave out', PART.replace('waits 0 1', 'waits 1 2')],
  ['the labels of vessel 1 leave out', PART.replace('chart 1 3', 'chart 1 2').replace('0 2 -2', '0 2')],
  ['0 is not from 1', `${PART}rents 0\n${zeros(1)}`],
  ['these tolls come twice', PART + `tolls 1 0\n${zeros(3)}`.repeat(2)],
  ['this pair comes twice', PART + pairs[0].repeat(2)],
  ['the vessels must be in order', `${PART}pair 1 1\n${zeros(4)}`],
  ['4 is not from 1 to 3', `${PART}pair 1 4\n${zeros(4)}`],
  ['the three pairs of a triple', `${PART}${pairs[0]}${pairs[1]}triple 1 2 3\n${zeros(3, 2)}`],
  ['the vessels must be in order', `${PART}jam 0 9 1 1 2 3\n`],
  ['shows only 2, not 4', `${PART}jam 1 2 1\n`],
  ['expected rents, a jam, tolls, a pair or a triple', `${PART}bound 4\n`],
])('the bound fails with: %s', async (detail, part) => {
  const { bound, status } = await check(part);
  expect(bound).toContain(detail);
  expect([bound, status]).toEqual(Array(2).fill(expect.stringMatching(/^failed/)));
});

test('a later version, or too little time or memory, leaves the bound unchecked', async () => {
  expect((await check(PART.replace('rents 1', 'rents 2'))).bound).toMatch(/^unchecked.*version 2/);
  expect((await check(PART, { seconds: -1 })).bound).toMatch(/^unchecked.*more time/);
  const large = PART + pairs.join('');
  expect((await check(large, { memoryBytes: 2 ** 13 })).bound).toMatch(/^unchecked.*rents need more memory/);
});

test('a search for multipliers that fool the checker finds none', () => {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 8); seed++) {
    const tiny = tinySchedule(seed, { calls: 3, flows: true, rules: true });
    const optimum = bruteForceSchedule(tiny);
    if (!optimum) continue;
    const random = new Random(seed + 1);
    const line = (length) => Array(length).fill(0);
    const block = (heading, count, length) => ({ heading, lines: line(count).map(() => line(length)) });
    const [cell, places] = seed % 2 ? [1, 7] : [2, 4];
    const blocks = [
      ...[1, 2, 3].map((moment) => block(`rents ${moment}`, 1, places)),
      block(`jam 2 ${seed % 3} 1 2 3`, 0, 0),
      ...[1, 2, 3].map((vessel) => block(`tolls ${vessel} 2`, places, places)),
      ...['1 2', '2 3', '1 3'].map((pair) => block(`pair ${pair}`, 6, places)),
      block('triple 1 2 3', 3, 5),
    ];
    const head = `part rents 1\nquantum 1 2\nshare ${2 ** 30}\nchart ${cell} ${places} 5\n${'waits 0 2 4\n'.repeat(3)}`;
    const written = (own) => own.map((value, index) => value - (own[index - 1] ?? 0)).join(' ');
    const units = () =>
      checkedUnits(
        tiny,
        `${head}${blocks.flatMap((b) => [b.heading, ...b.lines.map(written)]).join('\n')}\n`,
      );
    let best = units();
    for (let turn = 0; turn < 150; turn++) {
      const { lines } = blocks[random.below(blocks.length)];
      const own = lines[random.below(lines.length)] ?? [0];
      const index = random.below(own.length);
      const before = own[index];
      own[index] = random.below(12);
      const tried = units();
      if (tried >= best) best = tried;
      else own[index] = before;
    }
    expect(costOf(modelOf(tiny), best), `seed ${seed}`).toBeLessThanOrEqual(optimum.cost);
  }
});
