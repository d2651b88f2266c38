// The weeks of the Port of Barcelona, as published for the berth allocation problem.
import * as z from 'zod/mini';
import { exactSum } from '../../problem/decimal.ts';
import type { ReadOptions } from '../../problem/options.ts';
import type { Findings } from '../findings.ts';
import { ExtraFields } from '../json/extra-fields.ts';
import { numberIn, withoutNulls } from '../json/lenient.ts';
import { check, lengthSchema, listOf } from '../json/schema.ts';
import { facilitiesOf } from './facilities.ts';
import { checkCallCount, SCHEDULE_LIMITS } from './limits.ts';
import { NO_LISTS, type WrittenSchedule } from './written.ts';

const { calls, listItems } = SCHEDULE_LIMITS;

const fileSchema = z.strictObject({
  problem: z.optional(z.string()),
  n_berths: lengthSchema,
  berth_len: z.optional(listOf(lengthSchema, listItems)),
  n_ships: z.optional(z.number()),
  /** The horizon of the published models. It is chosen too long to matter. */
  n_periods: z.optional(z.number()),
  arrival_time: listOf(z.number(), calls),
  handling_time: listOf(lengthSchema, calls),
  ship_len: listOf(lengthSchema, calls),
});

const LISTS: Record<string, string> = { hours: 'handling_time', sections: 'ship_len' };

/** Exporters put numbers in quotes, and write `null` for a field that is absent. */
function withNumbers(file: unknown): object {
  const fields = Object.entries(withoutNulls(file) as object);
  return Object.fromEntries(
    fields.map(([key, field]) => [key, Array.isArray(field) ? field.map(numberIn) : numberIn(field)]),
  );
}

/** The quay and the vessels are in sections. An hour costs 1, so that the cost is the waiting. */
export function readBarcelona(value: unknown, findings: Findings, given: ReadOptions): WrittenSchedule {
  const arrivals = (value as { arrival_time: unknown }).arrival_time;
  if (Array.isArray(arrivals)) checkCallCount(arrivals.length, 'arrival_time');
  const known = new ExtraFields(Object.keys(fileSchema.shape), findings).strip(value, () => 'file');
  const checked = check(fileSchema, withNumbers(known), () => '', findings);
  findings.settle();
  const file = checked as z.output<typeof fileSchema>;

  const n = file.arrival_time.length;
  const counts = {
    n_ships: file.n_ships,
    handling_time: file.handling_time.length,
    ship_len: file.ship_len.length,
  };
  for (const [field, count = n] of Object.entries(counts)) {
    if (count !== n) findings.fault(field, `is for ${count} vessels, but arrival_time is for ${n}`);
  }
  const berths = file.berth_len;
  if (berths && berths.length !== file.n_berths) {
    findings.fault('berth_len', `lists ${berths.length} berths, but n_berths is ${file.n_berths}`);
  } else if (berths?.some((length) => length !== 1)) {
    findings.warn('berth_len', 'the berths were joined into one quay, on which a vessel may start anywhere');
  }
  findings.settle();

  return {
    settings: { hourCost: 1, place: (field) => (field === 'quayLength' ? 'n_berths' : (field ?? 'file')) },
    quaySections: berths ? exactSum(berths) : file.n_berths,
    calls: file.arrival_time.map((arrival, index) => ({
      arrival,
      hours: file.handling_time[index],
      sections: file.ship_len[index],
      place: (field = 'arrival') => `${LISTS[field] ?? 'arrival_time'}[${index}]`,
    })),
    facilities: facilitiesOf({}, given),
    flows: [],
    ...NO_LISTS,
  };
}
