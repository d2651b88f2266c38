import { setTimeout } from 'node:timers/promises';
import pMap from 'p-map';
import { numberText, percentText, secondsText } from '../../shared/report/numbers.ts';
import { fail, warn } from '../output.ts';
import { LiveLine } from '../progress.ts';
import { type Bucket, CONCURRENT_REQUESTS } from './connect.ts';
import { collect } from './fetch.ts';
import { figuresOf, hasEnded, type Job, readJob, stateText } from './jobs.ts';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 2000;
const PATIENCE_MS = 60_000;

function lineFor(job: Job): string {
  const figures = figuresOf(job);
  const standing = `${job.name}  ${stateText(job)}`;
  if (!figures) return standing;
  const { seconds, cost, gap } = figures;
  return `${standing}  ${secondsText(seconds)}  cost ${numberText(cost)}  gap ${percentText(gap, Math.ceil)}`;
}

/** Waits for these very uploads, and collects the results of each as it ends. */
export async function follow(bucket: Bucket, uploads: readonly Job[], dir: string): Promise<void> {
  const line = new LiveLine();
  /** Gives the job if it is still to be waited for. */
  const settle = async ({ name, uploadId }: Job, job?: Job): Promise<Job[]> => {
    const ours = job?.uploadId === uploadId;
    if (ours && !(await hasEnded(bucket, job))) return [job];
    line.clear();
    if (ours) await collect(bucket, job, dir);
    else fail(`${name}: its upload was replaced or deleted while it was being waited for`);
    return [];
  };

  let pending = uploads;
  let worryAt = Date.now() + PATIENCE_MS;
  try {
    for (let pause = FIRST_PAUSE_MS; pending.length > 0; pause = Math.min(1.2 * pause, LONGEST_PAUSE_MS)) {
      const shown = pending.find(({ status }) => status?.state === 'running') ?? pending[0];
      const tally = uploads.length > 1 ? `[${uploads.length - pending.length}/${uploads.length}]  ` : '';
      line.show(tally + lineFor(shown));
      await setTimeout(pause);

      const latest = await pMap(pending, ({ name }) => readJob(bucket, name), {
        concurrency: CONCURRENT_REQUESTS,
      });
      pending = (
        await pMap(pending, (upload, index) => settle(upload, latest[index]), { concurrency: 1 })
      ).flat();

      if (latest.some((job) => job?.status)) worryAt = Infinity;
      if (Date.now() > worryAt) {
        worryAt = Infinity;
        line.clear();
        warn(`nothing has started after a minute; is Berthwise deployed on the bucket ${bucket.name}?`);
      }
    }
  } finally {
    line.clear();
  }
}
