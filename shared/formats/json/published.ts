import * as z from 'zod/mini';
import { instanceSchema } from '../order/json-schema.ts';
import { resultSchema } from '../order/result-json.ts';
import { scheduleSchema } from '../schedule/json-schema.ts';
import { scheduleResultSchema } from '../schedule/result-json.ts';

function published(schema: z.ZodMiniType, title: string): object {
  // Draft 7 is the newest that nearly every editor and validator knows.
  return { title, ...z.toJSONSchema(schema, { target: 'draft-7' }) };
}

/** The files in `schemas/`, by name. */
export function publishedSchemas(): Record<string, object> {
  return {
    'instance.schema.json': published(instanceSchema(), 'Berthwise instance'),
    'result.schema.json': published(resultSchema, 'Berthwise result'),
    'schedule.schema.json': published(scheduleSchema(), 'Berthwise schedule'),
    'schedule-result.schema.json': published(scheduleResultSchema, 'Berthwise result of a schedule'),
  };
}
