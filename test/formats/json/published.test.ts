import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { publishedSchemas } from '../../../shared/formats/json/published.ts';
import { paperResult } from '../support.ts';

const ROOT = new URL('../../../', import.meta.url);
const json = (path: string) => JSON.parse(readFileSync(new URL(path, ROOT), 'utf8'));
const validator = (name: string) => new Ajv().compile(json(`schemas/${name}.schema.json`));

it('has the current schemas in schemas/; if not, run scripts/write-schemas.ts', () => {
  const names = readdirSync(new URL('schemas', ROOT));
  expect(Object.fromEntries(names.map((name) => [name, json(`schemas/${name}`)]))).toEqual(
    publishedSchemas(),
  );
});

it.each(['paper.json', 'port-12.json'])('accepts %s', (name) => {
  expect(validator('instance')(json(`examples/${name}`))).toBe(true);
});

it.each([
  { vessels: [{ length: 0 }] },
  { vessels: [{ length: 1, sections: 1 }] },
  { flows: [[-1]] },
  { options: { timelimit: 1 } },
])('refuses an instance with %j', (changes) => {
  expect(validator('instance')({ ...json('examples/paper.json'), ...changes })).toBe(false);
});

it("accepts the solver's result, but not without its cost", async () => {
  const result = await paperResult();
  expect([result, { ...result, cost: undefined }].map((value) => validator('result')(value))).toEqual([
    true,
    false,
  ]);
});
