import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A file that the first release wrote; `fixtures/write.mjs` tells how. */
export const fixture = (name: string) => join(import.meta.dirname, 'fixtures', name);

export const fixtureJson = (name: string) => JSON.parse(readFileSync(fixture(name), 'utf8'));

/** When the fixtures say they were written, each order's optimum, and where each checkpoint stood. */
export const FACTS = fixtureJson('facts.json');
