// Usage: node scripts/write-schemas.ts; run it after changing a validator.
import { writeFileSync } from 'node:fs';
import { publishedSchemas } from '../shared/formats/json/published.ts';

for (const [name, schema] of Object.entries(publishedSchemas())) {
  writeFileSync(new URL(`../schemas/${name}`, import.meta.url), `${JSON.stringify(schema, null, 2)}\n`);
}
