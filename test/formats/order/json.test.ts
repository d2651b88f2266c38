import { expect, it } from 'vitest';
import { faultsOf, read } from '../support.ts';

const vessels = [
  { name: 'Aurora', sections: 3 },
  { name: 'Boreas', sections: 1 },
  { name: 'Cora', length: 100 },
];
const flow = { from: 'Aurora', to: 'Boreas', containers: 10 };
const file = (changes = {}) => JSON.stringify({ sectionLength: 50, vessels, flows: [flow], ...changes });

it('reads sections and lengths, a list of flows and options', async () => {
  expect(await read(file({ quayLength: 300, options: { timeLimit: 30 } }))).toEqual({
    instance: {
      vessels: [
        { name: 'Aurora', length: 150 },
        { name: 'Boreas', length: 50 },
        { name: 'Cora', length: 100 },
      ],
      flows: [
        [0, 10, 0],
        [0, 0, 0],
        [0, 0, 0],
      ],
      flowCounting: 'directed',
      lengthUnit: 'm',
      quayLength: 300,
    },
    options: { timeLimit: 30 },
    readOptions: { sectionLength: 50 },
    warnings: [],
  });
});

it('adds repeated flows in exact decimals, with a warning', async () => {
  const { instance, warnings } = await read(
    file({ flows: [0.1, 0.2].map((containers) => ({ ...flow, containers })) }),
  );
  expect(instance.flows[0][1]).toBe(0.3);
  expect(warnings).toEqual([expect.stringMatching(/^flows\[1\]: .* listed more than once/)]);
});

it('tells apart two names that differ only in case, with a warning', async () => {
  const twins = [
    { name: 'a', length: 1 },
    { name: 'A', length: 1 },
  ];
  const { instance, warnings } = await read(
    JSON.stringify({ vessels: twins, flows: [{ from: 'A', to: 'a', containers: 2 }] }),
  );
  expect(instance.flows).toEqual([
    [0, 0],
    [2, 0],
  ]);
  expect(warnings).toEqual([
    expect.stringContaining('vessels[1].name: "A" differs from another name only in case'),
  ]);
});

it("passes over fields of the user's own, with one warning for each name", async () => {
  const { instance, warnings } = await read(
    file({ remarks: 'draft', vessels: vessels.map((vessel) => ({ ...vessel, imo: 1 })) }),
  );
  expect(instance).toEqual((await read(file())).instance);
  expect(warnings).toEqual([
    'file: the field "remarks" is unknown and was ignored',
    'vessels[0]: the field "imo" is unknown and was ignored',
  ]);
});

it('warns of sections of no stated length beside lengths', async () => {
  const { warnings } = await read(file({ sectionLength: undefined }));
  expect(warnings).toEqual([expect.stringContaining('sectionLength: is not set')]);
});

it.each([
  [
    {
      flows: [
        [0, 1, 2],
        [1, 0, 3],
      ],
    },
    'flows: expected 3 rows, one per vessel, found 2',
  ],
  [
    {
      flows: [
        [0, 1, 2],
        [1, 0],
        [0, 0, 0],
      ],
    },
    'flows[1]: expected 3 numbers, one per vessel, found 2',
  ],
  [
    {
      flows: [
        [0, 1, 2],
        [1, 0, true],
        [0, 0, 0],
      ],
    },
    /^flows\[1\]\[2\]: expected a number .* found true/,
  ],
  [
    { flows: [{ ...flow, containers: -1 }] },
    /^flows\[0\]\.containers: expected a number that is not negative.* found -1/,
  ],
  [{ flows: [{ ...flow, containers: 'ten' }] }, /^flows\[0\]\.containers: expected a number .* found "ten"/],
  [{ flows: [{ ...flow, containers: undefined }] }, 'flows[0].containers: is missing'],
  [{ flows: [{ ...flow, to: 'Borias' }] }, 'flows[0].to: unknown vessel "Borias"; did you mean "Boreas"?'],
  [{ flows: undefined }, 'flows: is missing; expected a list'],
  [
    { vessels: vessels.with(2, { name: 'Cora', length: 0 }) },
    /^vessels\[2\]\.length: expected a number above 0.* found 0/,
  ],
  [{ vessels: [...vessels, vessels[0]] }, 'vessels[3].name: vessel "Aurora" is repeated'],
  [{ vessels: [...vessels, { name: 'D' }] }, 'vessels[3]: "length" or "sections" is missing'],
  [{ vessels: [...vessels, { length: 1, sections: 1 }] }, 'vessels[3]: has both "length" and "sections"'],
  [{ vessels: [...vessels, { lenght: 1 }] }, 'vessels[3].lenght: unknown field; did you mean "length"?'],
  [{ vessels: [] }, 'vessels: there are no vessels'],
  [{ options: { timelimit: 5 } }, 'options.timelimit: unknown field; did you mean "timeLimit"?'],
  [{ options: { sectionLength: 40 } }, 'options.sectionLength: differs from sectionLength'],
  [{ quay_lenght: 5 }, 'quay_lenght: unknown field; did you mean "quayLength"?'],
  [{ clearance: 5 }, 'clearance: belongs in "options"'],
  [{ options: { colour: 'red' } }, 'options.colour: unknown field'],
  [{ version: 2 }, 'version: expected 1, found 2'],
  [
    { quayLength: 299.9 },
    'quayLength: the quay is 0.1 m too short: it has 299.9 m and the vessels need 300 m',
  ],
  [{ quayLength: 300, options: { clearance: 5 } }, 'the quay is 15 m too short'],
])('names the place and the cause in %j', async (changes, fault) => {
  const faults = await faultsOf(file(changes));
  expect(faults).toHaveLength(1);
  expect(faults[0]).toMatch(fault);
});

it('reports all faults at once', async () => {
  const faults = await faultsOf(
    file({
      options: { gap: 5 },
      vessels: vessels.with(0, { name: 'Aurora', sections: -1 }),
      flows: [{ from: 'X', to: 'Cora', containers: -1 }],
    }),
  );
  const places = ['options.gap', 'vessels[0].sections', 'flows[0].containers', 'flows[0].from'];
  expect(faults.map((fault) => fault.split(':')[0])).toEqual(places);
});

it('escapes what a terminal would obey when it quotes a name', async () => {
  const [fault] = await faultsOf(file({ flows: [{ ...flow, to: '\x1b[2J\x9b\u202e' }] }));
  expect(fault).toContain(String.raw`"\u001b[2J\u009b\u202e"`);
});

it('takes null for an absent field or no flow, and numbers in quotes for numbers', async () => {
  const exported = {
    sectionLength: '50',
    quayLength: null,
    rules: null,
    options: { timeLimit: '30', gap: null },
    vessels: vessels.map(({ name, sections = null, length = null }) => ({
      name,
      sections: sections && `${sections}.0`,
      length,
    })),
    flows: [
      [null, '10', null],
      [0, null, 0],
      ['0', 0, null],
    ],
  };
  expect(await read(JSON.stringify(exported))).toEqual(await read(file({ options: { timeLimit: 30 } })));
});

it('takes numbers for names', async () => {
  const { instance } = await read(
    JSON.stringify({
      vessels: [
        { name: 7, length: 1 },
        { name: 9, length: 1 },
      ],
      flows: [{ from: 9, to: 7, containers: 4 }],
    }),
  );
  expect(instance).toMatchObject({
    vessels: [{ name: '7' }, { name: '9' }],
    flows: [
      [0, 0],
      [4, 0],
    ],
  });
});

it("only warns of the user's own fields that are named like a schedule's", async () => {
  const { instance, warnings } = await read(file({ problem: 'SRFLP', now: 3, matrix: 'dense', roles: [] }));
  expect([instance, warnings.length]).toEqual([(await read(file())).instance, 4]);
});

it('reads null containers in a list as no flow', async () => {
  const flows = [
    { from: '1', to: '2', containers: null },
    { from: '2', to: '1', containers: 4 },
  ];
  const { instance } = await read(JSON.stringify({ vessels: [{ length: 90 }, { length: 120 }], flows }));
  expect(instance.flows).toEqual([
    [0, 0],
    [4, 0],
  ]);
});
