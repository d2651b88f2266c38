import pMap from 'p-map';
import { INBOX, isUpload } from '../../shared/jobs/keys.ts';
import { numberText, percentText } from '../../shared/report/numbers.ts';
import { printable, printableJson } from '../../shared/report/printable.ts';
import { widthOf } from '../../shared/report/text-width.ts';
import { print, tell } from '../output.ts';
import { type Bucket, CONCURRENT_REQUESTS } from './connect.ts';
import { figuresOf, findJobs, type Job, readJob, stateText } from './jobs.ts';

const AGE_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
] as const;

async function allJobs(bucket: Bucket): Promise<Job[]> {
  const jobs = await pMap(
    bucket.store.list(INBOX),
    ({ key }) => (isUpload(key) ? readJob(bucket, key.slice(INBOX.length)) : undefined),
    { concurrency: CONCURRENT_REQUESTS },
  );
  return jobs.filter((job) => job !== undefined);
}

function ageSeconds({ since }: Job): number {
  return Math.max(0, Math.round((Date.now() - since) / 1000));
}

function ageText(seconds: number): string {
  const [unit, size] = AGE_UNITS.find(([, size]) => seconds >= 2 * size) ?? ['s', 1];
  return `${Math.floor(seconds / size)} ${unit}`;
}

function entryOf(job: Job): object {
  const { state = 'waiting', best, counts, message, errorKind } = job.status ?? {};
  const { cost, lowerBound, gap, seconds } = figuresOf(job) ?? {};
  const { status, reason } = best ?? {};
  const figures = { cost, lowerBound, gap, seconds };
  return {
    name: job.name,
    state,
    status,
    reason,
    ...figures,
    counts,
    message,
    errorKind,
    ageSeconds: ageSeconds(job),
  };
}

function cellsOf(job: Job): string[] {
  const figures = figuresOf(job);
  const costAndGap = figures ? [numberText(figures.cost), percentText(figures.gap, Math.ceil)] : ['-', '-'];
  return [job.name, stateText(job), ...costAndGap, ageText(ageSeconds(job))].map(printable);
}

/** The name and the state are set left, and the figures right. */
function tableText(rows: readonly string[][]): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
  );
  const pad = (cell: string, column: number): string => {
    const space = ' '.repeat(widths[column] - widthOf(cell));
    return column < 2 ? cell + space : space + cell;
  };
  return rows.map((row) => row.map(pad).join('  ')).join('\n');
}

export async function listJobs(bucket: Bucket, names: string[], { json }: { json?: boolean }): Promise<void> {
  const jobs = await (names.length > 0 ? findJobs(bucket, names) : allJobs(bucket));
  if (json) print(printableJson({ version: 1, jobs: jobs.map(entryOf) }));
  else if (jobs.length === 0) tell(`There are no jobs in the bucket ${bucket.name}.`);
  else print(tableText([['job', 'state', 'cost', 'gap', 'age'], ...jobs.map(cellsOf)]));
}
