import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bruteForceOptimum, plainCost } from '../../support/brute-force.ts';
import { instanceOf, paperExample, smallInstances } from '../../support/instances.ts';
import { delimited, faultsOf, PORT_ROWS, read, WRITERS, workbook } from '../support.ts';

const EXAMPLES = new URL('../../../examples/', import.meta.url);
const example = (name: string) => read(readFileSync(new URL(name, EXAMPLES)), { name });

describe.each(Object.entries(WRITERS))('%s', (form, write) => {
  async function roundTrip(instance) {
    const lengths = instance.vessels.map(({ length }) => length);
    const options = { flows: 'directed', ...(form === 'QAPLIB' && { format: 'qaplib', lengths }) } as const;
    return read(await write(instance), { options });
  }

  it('gives back the instance that was written, from one vessel up', async () => {
    const survives = fc.asyncProperty(smallInstances(1, 6), async (instance) => {
      expect((await roundTrip(instance)).instance).toMatchObject(instance);
    });
    await fc.assert(survives, { seed: 5, numRuns: 25 });
  });

  it('accepts flows that are all zero, with a warning', async () => {
    const idle = instanceOf(
      [1, 2],
      [
        [0, 0],
        [0, 0],
      ],
    );
    const { instance, warnings } = await roundTrip(idle);
    expect(instance).toMatchObject(idle);
    expect(warnings).toEqual(['flows: there are none, so every order costs 0']);
  });

  it('is detected by its content, whatever its name', async () => {
    const { instance } = await read(await write(paperExample), { name: 'wrong.json' });
    expect(instance.flows).toEqual(paperExample.flows);
  });
});

describe('the examples', () => {
  it.each(readdirSync(EXAMPLES).filter((name) => !/^(calls|export|schedule|terminal|week)/.test(name)))(
    '%s reads without a warning',
    async (name) => {
      expect((await example(name)).warnings).toEqual([]);
    },
  );

  it("have the paper's costs", async () => {
    const { instance } = await example('paper.json');
    expect([bruteForceOptimum(instance), plainCost(instance, [0, 2, 1])]).toEqual([7950, 8250]);
  });

  it('hold the same port call in each template', async () => {
    const { instance } = await example('template.csv');
    for (const name of ['template.tsv', 'template.xlsx', 'template-two-sheets.xlsx']) {
      expect({ ...(await example(name)).instance, rules: undefined }).toEqual(instance);
    }
  });
});

it('has a rule of each kind in the template of several sheets', async () => {
  expect((await example('template-two-sheets.xlsx')).instance.rules).toEqual([
    { before: ['Gannet Bay', 'Shearwater'] },
    { together: ['Shearwater', 'Polar Regent'] },
    { vessel: 'Cape Sorrel', berth: -1 },
  ]);
});

describe('options', () => {
  const file = JSON.stringify({
    sectionLength: 0.1,
    vessels: [{ sections: 3 }, { length: 0.1 }],
    flows: [
      [0, 4],
      [0, 0],
    ],
    options: { timeLimit: 30, flows: 'undirected' },
  });
  const lengthsWith = async (request) =>
    (await read(file, request)).instance.vessels.map(({ length }) => length);

  it('apply in exact decimals', async () => {
    expect(await lengthsWith({})).toEqual([0.3, 0.1]);
    expect(await lengthsWith({ options: { clearance: 0.2 } })).toEqual([0.5, 0.3]);
  });

  it("beat the file's values, which beat the defaults", async () => {
    expect(await lengthsWith({ defaults: { sectionLength: 50, clearance: 1 } })).toEqual([1.3, 1.1]);
    expect(
      await lengthsWith({ options: { sectionLength: 2, clearance: undefined }, defaults: { clearance: 1 } }),
    ).toEqual([7, 1.1]);
  });

  it('come back split into those for solving and those that read the file the same way again', async () => {
    const first = await read(file, { defaults: { clearance: 1, vessels: 1 } });
    expect(first.options).toEqual({ timeLimit: 30 });
    expect(first.readOptions).toEqual({ flows: 'undirected', sectionLength: 0.1, clearance: 1 });
    expect((await read(file, { options: first.readOptions })).instance).toEqual(first.instance);
  });

  it('for QAPLIB are refused for another format', async () => {
    expect(await faultsOf(file, { options: { vessels: 1 } })).toEqual([
      'option vessels: applies only to QAPLIB files, and this one is json',
    ]);
  });

  it("set a quay length that beats the file's, which beats the default", async () => {
    const stated = delimited([['Quay length', 700], ...PORT_ROWS]);
    const quayOf = async (table: string, request) => {
      const { instance, readOptions } = await read(table, request);
      expect((await read(table, { options: readOptions })).instance).toEqual(instance);
      return instance.quayLength;
    };
    expect(await quayOf(stated, { options: { quayLength: 800 } })).toBe(800);
    expect(await quayOf(stated, { defaults: { quayLength: 900 } })).toBe(700);
    expect(await quayOf(delimited(PORT_ROWS), { defaults: { quayLength: 900 } })).toBe(900);
    expect(await faultsOf(stated, { options: { quayLength: 600 } })).toEqual([
      expect.stringContaining('15.5 m too short'),
    ]);
  });

  it('for schedules get a warning, unless they are defaults', async () => {
    const request = { options: { hourCost: 5 }, defaults: { timeZone: 'UTC' } };
    expect((await read(delimited(PORT_ROWS), request)).warnings).toEqual([
      'option hourCost: has no effect on an order',
    ]);
  });

  it('that have no effect get a warning', async () => {
    const { warnings } = await read(delimited(PORT_ROWS), { options: { sectionLength: 50 } });
    expect(warnings).toEqual([expect.stringContaining('sectionLength: has no effect')]);
  });
});

describe('counting flows', () => {
  const pairs = 'vessel,length,A,B,C\nA,1,0,5,6\nB,1,5,0,7\nC,1,6,7,0';

  it('adds both directions of a symmetric table, and says so', async () => {
    const { instance, warnings } = await read(pairs);
    expect(plainCost(instance, [0, 1, 2])).toBe(2 * (5 + 12 + 7));
    expect(warnings).toEqual([expect.stringContaining('use --flows undirected')]);
  });

  it('counts each pair once when told to', async () => {
    const { instance, warnings } = await read(pairs, { options: { flows: 'undirected' } });
    expect(instance).toMatchObject({
      flowCounting: 'undirected',
      flows: [
        [0, 5, 6],
        [0, 0, 7],
        [0, 0, 0],
      ],
    });
    expect(warnings).toEqual([]);
  });

  it('refuses to pick one of two figures for an undirected pair', async () => {
    expect(await faultsOf(delimited(PORT_ROWS), { options: { flows: 'undirected' } })).toEqual([
      expect.stringContaining('flows between "Étoile" and "Šibenik Bay": 1250 one way and 8 the other'),
    ]);
  });

  it('ignores a flow from a vessel to itself, with a warning', async () => {
    const { instance, warnings } = await read('vessel,length,A,B\nA,1,9,5\nB,1,0,0');
    expect(instance.flows).toEqual([
      [0, 5],
      [0, 0],
    ]);
    expect(warnings).toEqual(['flows: a flow from a vessel to itself costs nothing and was ignored: "A"']);
  });
});

describe('a file that is no instance', () => {
  it.each([
    ['', 'file: is empty'],
    ['\ufeff \r\n', 'file: is empty'],
    ['Dear Sir,\nplease find attached', 'header: none has the columns "vessel" and "length"'],
    ['%PDF-1.7', 'is a PDF document'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'is an old .xls workbook'],
    [Buffer.from('1f8b0800', 'hex'), 'is compressed with gzip'],
    [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'is neither text nor an xlsx workbook'],
    ['PK\x03\x04 and no more', 'is damaged'],
    ['[1, 2]', 'file: expected an object, found a list of 2'],
  ])('is named for what it is: %j', async (file, fault) => {
    expect((await faultsOf(file))[0]).toContain(fault);
  });

  it.each([
    ['Item;Price\nRope;12\nPaint;30', /starts with "Item", "Price".* smallest file that works/],
    ['{"ships": [], "port": "Vigo"}', /the fields "ships", "port".* smallest file that works/],
  ])('is told what was found and what would work: %j', async (file, fault) => {
    expect((await faultsOf(file)).at(-1)).toMatch(fault);
  });

  it('gets the complaint of the reader that its name suggests', async () => {
    expect(await faultsOf('oops', { name: 'a.JSON' })).toEqual([expect.stringContaining('not valid JSON')]);
  });

  it('is not read against its stated format', async () => {
    expect(await faultsOf(await workbook({ Plan: PORT_ROWS }), { options: { format: 'csv' } })).toEqual([
      'file: is a workbook, but the format option says csv',
    ]);
  });
});
