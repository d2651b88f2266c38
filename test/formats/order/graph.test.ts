import { expect, it } from 'vitest';
import { plainCost } from '../../support/brute-force.ts';
import { faultsOf, read } from '../support.ts';

// A ring of five: in the order of their numbers, four edges have length 1 and one has length 4.
const RING = [
  [2, 1],
  [3, 2],
  [4, 3],
  [5, 4],
  [1, 5],
];
const lines = (write: (a: number, b: number) => string) => RING.map(([a, b]) => write(a, b)).join('\n');
const EDGES = lines((a, b) => `${a} ${b}`);
const market = (kind: string, body: string) => `%%MatrixMarket matrix ${kind}\n% a ring\n${body}\n`;

it.each([
  ['a Matrix Market pattern', market('coordinate pattern symmetric', `5 5 5\n${EDGES}`), 8],
  [
    'both directions of each edge',
    market('coordinate pattern general', `5 5 10\n${lines((a, b) => `${a} ${b}\n${b} ${a}`)}`),
    8,
  ],
  ['weights', market('coordinate real symmetric', `5 5 5\n${lines((a, b) => `${a} ${b} 2.5e0`)}`), 20],
  [
    'directions that differ',
    market('coordinate integer general', `5 5 10\n${lines((a, b) => `${a} ${b} 1\n${b} ${a} 2`)}`),
    24,
  ],
  ['a dense triangle', market('array real symmetric', `5 5\n${[...'010010100010010'].join('\n')}`), 8],
  ['a title and a size', `Problem: ring\n5 5 5\n${EDGES}`, 8],
  ['a comma in its title', `Ring, small\n5 5 5\n${EDGES}`, 8],
  ['a count of vertices', `5\n${EDGES}`, 8],
  ['two counts on two lines', `5\n5\n${EDGES}`, 8],
  ['vertices and edges', `5 5\n${EDGES}`, 8],
  ['vertices counted from 0', `5 5\n${lines((a, b) => `${a - 1}\t${b - 1}\t3`)}`, 24],
  ['no header', `# ring\n${lines((a, b) => `${10 * a} ${10 * b}`)}`, 8],
  ['DIMACS', `c ring\np edge 5 5\n${lines((a, b) => `e ${a} ${b}`)}`, 8],
  ['NetworkX', lines((a, b) => `${a} ${b} {'weight': 2}`), 16],
  ['CSV', `source,target\n${lines((a, b) => `${a},${b}`)}`, 8],
])('reads a graph with %s', async (_, file, cost) => {
  const { instance, warnings } = await read(file);
  expect(instance.vessels.map(({ length }) => length)).toEqual([1, 1, 1, 1, 1]);
  expect([plainCost(instance, [0, 1, 2, 3, 4]), warnings]).toEqual([cost, []]);
});

it('takes only the pattern of a matrix with negative values, and says so', async () => {
  const { instance, warnings } = await read(
    market('coordinate real symmetric', `5 5 5\n${lines((a, b) => `${a} ${b} -7`)}`),
  );
  expect([plainCost(instance, [0, 1, 2, 3, 4]), warnings]).toEqual([
    8,
    [expect.stringContaining('counts as 1')],
  ]);
});

it.each([
  [market('coordinate pattern symmetric', `5 5 6\n${EDGES}`), 'line 3: announces 6 entries, but 5 follow'],
  [market('coordinate pattern general', `5 6 5\n${EDGES}`), 'line 3: the matrix is 5 by 6'],
  [market('coordinate pattern general', '5 5 1\n2 6'), 'line 4: there is no vertex 6 among 1 to 5'],
  [market('coordinate real general', '5 5 1\n2 1'), 'line 4: expected 3 numbers, found 2'],
  [market('coordinate pattern general', '9000 9000 1\n2 1'), 'more than the limit of 2,000'],
  [`5 5 7\n${EDGES}`, 'line 1: announces 7 entries, but 5 follow'],
  [`5 7\n${EDGES}`, 'line 1: announces 7 entries, but 5 follow'],
  ['1 300\n2 180\n3 220\n4 140', 'the matrix is too long'],
  ['from,to,containers\n1,2,40\n2,3,10', 'none has the columns "vessel" and "length"'],
])('names the place and the cause in %j', async (file, fault) => {
  expect((await faultsOf(file)).at(-1)).toContain(fault);
});

it('leaves a small row layout that looks like edges as it is', async () => {
  expect((await read('2 2 2\n0 1\n1 0')).instance.vessels.map(({ length }) => length)).toEqual([2, 2]);
});

it.each([2, 3, 4, 5])('refuses a row layout of %i vessels wherever it is cut short', async (n) => {
  const row = (i: number) => Array.from({ length: n }, (_, j) => (i === j ? 0 : 1 + ((i + j) % n)));
  for (const [between, lineEnd] of [' \n', ',\n', '  ', '\n\n']) {
    const rows = [[n], row(n), ...row(0).map((_, i) => row(i))];
    const whole = rows.map((numbers) => numbers.join(between)).join(lineEnd);
    for (let end = 1; end < whole.length; end++)
      await expect(read(whole.slice(0, end)), whole.slice(0, end)).rejects.toThrow();
  }
});

it('reads such a file as an edge list only when told to', async () => {
  expect(await faultsOf('3\n1 2')).toEqual([expect.stringContaining('--format edge-list')]);
  const { instance } = await read('3\n1 2', { options: { format: 'edge-list' } });
  expect([instance.vessels.length, plainCost(instance, [0, 2, 1])]).toEqual([3, 2]);
});

it('holds a file to the format that it is said to have', async () => {
  const asMarket = { options: { format: 'matrix-market' } };
  expect((await read(market('coordinate pattern symmetric', `5 5 5\n${EDGES}`), asMarket)).warnings).toEqual(
    [],
  );
  expect(await faultsOf(EDGES, asMarket)).toEqual([expect.stringContaining('expected a banner')]);
  expect(await faultsOf('1 2 3 4\n5', { options: { format: 'edge-list' } })).toEqual([
    expect.stringContaining('no edge list'),
  ]);
});
