import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseJson } from '../../shared/formats/json/syntax.ts';
import { readKnownValues } from '../../shared/formats/known-values.ts';
import { checkInstance } from '../../shared/formats/order/validate.ts';
import { decodeText } from '../../shared/formats/text.ts';
import { InputError } from '../../shared/problem/errors.ts';
import { FORMATS } from '../../shared/problem/options.ts';
import { ORDER } from '../../shared/seam/order.ts';
import {
  delimited,
  PORT,
  PORT_ROWS,
  paperResult,
  read,
  WRITERS,
  withCells,
  withFirstSheetEdited,
  workbook,
} from './support.ts';

const SEED = 7;
const PIECES = [
  ...',;\t\n\r"{}[]:-.e019 #\\<>/=\0é\u00a0\ufeff',
  'null',
  '1e999',
  '1,250',
  '1e-99',
  '99999999999',
  'Total',
  'length',
  'sections',
  'vessel',
  'Cora',
  'sep=',
  'quay length',
  '5 ft',
  'm',
  '__proto__',
  'constructor',
  '/*',
  '',
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...PIECES)), {
  minLength: 1,
  maxLength: 4,
});

/** At each position, replaces a few bytes by a piece. */
function mutated(original: Uint8Array | string, changes: [number, number, string][]) {
  return changes.reduce((bytes, [position, removed, piece]) => {
    const at = position % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + removed)]);
  }, Buffer.from(original));
}

/** Only an InputError may come out. Both outcomes are counted, so that the fuzzing is seen to reach them. */
async function fuzz<T>(inputs: fc.Arbitrary<T>, numRuns: number, attempt: (input: T) => unknown) {
  const outcomes = { accepted: 0, refused: 0 };
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await attempt(input);
      outcomes.accepted++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.faults.every(({ place, cause }) => place && cause && !/\p{Cc}/u.test(place + cause))).toBe(
        true,
      );
      outcomes.refused++;
    }
  });
  await fc.assert(property, { seed: SEED, numRuns });
  return outcomes;
}

/** Whatever a reader accepts is a sound instance. */
async function readSoundly(bytes: Uint8Array | string, options = {}) {
  const { instance } = await read(bytes, { options });
  expect(() => expect(checkInstance(instance)).toEqual(instance)).not.toThrow();
}

it.each(Object.entries(WRITERS))('survives edits to %s', async (form, write) => {
  const file = await write(PORT);
  const runs = form.startsWith('xlsx') ? 200 : 1000;
  const { refused } = await fuzz(edits, runs, (changes) => readSoundly(mutated(file, changes)));
  expect(refused).toBeGreaterThan(0);
});

it("survives edits to a worksheet's XML", async () => {
  const file = await workbook({ Plan: PORT_ROWS });
  const { accepted, refused } = await fuzz(edits, 300, (changes) =>
    readSoundly(withFirstSheetEdited(file, (xml) => mutated(xml, changes).toString())),
  );
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});

it('survives odd cells anywhere in and around a table', async () => {
  const padded = [[], ...PORT_ROWS, [], []];
  const cells = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.constantFrom(...PIECES)), { maxLength: 5 });
  const { accepted, refused } = await fuzz(cells, 2000, (changes) =>
    readSoundly(delimited(withCells(padded, ...changes), ';')),
  );
  expect(Math.min(accepted, refused)).toBeGreaterThan(100);
});

it('survives any JSON value in any field', async () => {
  const fields = fc.constantFrom('vessels', 'flows', 'options', 'quayLength', 'sectionLength', 'lengthUnit');
  const values = fc.oneof(fc.jsonValue(), fc.array(fc.jsonValue({ maxDepth: 1 })));
  const { refused } = await fuzz(fc.tuple(fields, values), 1000, ([field, value]) =>
    readSoundly(JSON.stringify({ vessels: PORT.vessels, flows: PORT.flows, [field]: value })),
  );
  expect(refused).toBeGreaterThan(0);
});

it('survives random bytes in each stated format', async () => {
  const inputs = fc.tuple(fc.uint8Array({ maxLength: 200 }), fc.constantFrom(undefined, ...FORMATS));
  const { refused } = await fuzz(inputs, 1000, ([bytes, format]) => readSoundly(bytes, { format }));
  expect(refused).toBeGreaterThan(0);
});

it.each([
  [
    'result.json',
    JSON.stringify({ ...(await paperResult()), seconds: 0, history: [] }),
    (bytes) => ORDER.claimOf(parseJson(decodeText(bytes)), ''),
  ],
  ['known values', 'file,clearance,value\na.txt,10,2365.5\nb.txt,0,801\n', readKnownValues],
])('survives edits to %s', async (_, file, parse) => {
  const { accepted, refused } = await fuzz(edits, 1000, (changes) => parse(mutated(file, changes)));
  expect(Math.min(accepted, refused)).toBeGreaterThan(0);
});
