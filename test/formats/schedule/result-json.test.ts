import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { solve } from '../../../library/index.ts';
import { cleanSchedule, example } from './support.ts';

const schema = readFileSync(new URL('../../../schemas/schedule-result.schema.json', import.meta.url), 'utf8');

it("publishes a schema that knows every field of a schedule's result", async () => {
  const result = await solve(await cleanSchedule(example('schedule-template.csv')), { method: 'greedy' });
  const fits = new Ajv().compile(JSON.parse(schema));
  expect([fits(result), fits({ ...result, travel: undefined })]).toEqual([true, false]);
  expect(Object.keys(JSON.parse(schema).properties)).toEqual(expect.arrayContaining(Object.keys(result)));
});
