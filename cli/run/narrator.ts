import { join } from 'node:path';
import { readJson, TERMINAL_VERSION } from '../../shared/jobs/documents.ts';
import { folderOf, INBOX, jobIdOf, OUTCOME_FILES, STATUS_FILE } from '../../shared/jobs/keys.ts';
import { outcomeOf, readStatus } from '../../shared/jobs/outcome.ts';
import type { JobEvent, ObjectStore } from '../../shared/jobs/ports.ts';
import type { JobError, Status } from '../../shared/jobs/status.ts';
import type { BaseResult, SolveProgress } from '../../shared/problem/result.ts';
import { numberText, percentText } from '../../shared/report/numbers.ts';
import { printable } from '../../shared/report/printable.ts';
import { concernLines, knownSentence, type Summary, summaryHeadline } from '../../shared/report/summary.ts';
import { problemOf } from '../../shared/seam/choose.ts';
import { fail, print, tell, warn } from '../output.ts';
import { LiveLine, progressText } from '../progress.ts';
import { isOutOfRoom } from '../write-whole.ts';

const ERROR_VERDICTS: Record<JobError['kind'], string> = {
  input: 'No plan.',
  conflict: 'No plan can keep all the rules; relax one of those named.',
  'no-plan': 'No plan was found, though there may be one; a longer --time-limit goes on looking.',
  fault: 'No plan.',
};

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** False for the jobs of a sweep, which are told in its summary. */
function isOfUpload({ job, key }: JobEvent): boolean {
  return job === jobIdOf(folderOf(key.slice(INBOX.length)));
}

/** All that `run` says: a live line while it works, and each upload's outcome once. */
export class Narrator {
  readonly #dir: string;
  readonly #store: ObjectStore;
  readonly #line = new LiveLine();
  /** The upload of each key whose outcome was told last. */
  readonly #told = new Map<string, string>();
  /** How far the running sweep is. */
  #tally = '';
  #telling = Promise.resolve();

  constructor(dir: string, store: ObjectStore) {
    this.#dir = dir;
    this.#store = store;
  }

  observe(event: JobEvent): void {
    // A lack of room ends the run, and is told then.
    if (event.type === 'fault' && !isOutOfRoom(event.error))
      this.warn(`${event.key}: ${messageOf(event.error)}`);
    if (event.type === 'checkpoint-lost') this.warn(`${event.key}: a checkpoint is damaged or missing`);
    if (event.type === 'status' && event.status.counts) {
      const { finished, total } = event.status.counts;
      this.#tally = finished < total ? `[${finished}/${total}]  ` : '';
    }
    if (event.type === 'ended' && isOfUpload(event)) void this.tell(event.key);
  }

  /** Says that an upload was read, since its answer may be minutes away. */
  acknowledge(event: JobEvent): void {
    if (event.type !== 'accepted' || !isOfUpload(event)) return;
    this.#line.clear();
    tell(
      `Queued ${event.key}; its progress is in ${this.#place(folderOf(event.key.slice(INBOX.length)), STATUS_FILE)}`,
    );
  }

  showProgress(key: string, progress: SolveProgress): void {
    this.#line.show(`${this.#tally}${key.split('/').at(-1)}  ${progressText(progress)}`);
  }

  warn(line: string): void {
    this.#line.clear();
    warn(line);
  }

  fail(line: string, error?: unknown): void {
    this.#line.clear();
    fail(error === undefined ? line : `${line}: ${messageOf(error)}`);
  }

  skip(key: string): void {
    if (!this.#told.has(key)) this.fail(`${key}: its name is not UTF-8, so it was left out; rename it`);
    this.#told.set(key, '');
  }

  /** Says what has come of an upload, unless that has been said. Calls are served in order. */
  tell(key: string): Promise<void> {
    this.#telling = this.#telling.then(() => this.#tell(key)).catch((error) => this.fail(key, error));
    return this.#telling;
  }

  async close(): Promise<void> {
    await this.#telling;
    this.#line.clear();
  }

  async #tell(key: string): Promise<void> {
    const folder = folderOf(key.slice(INBOX.length));
    const status = await readStatus(this.#store, folder);
    if (!status || this.#told.get(key) === status.uploadId) return;
    this.#told.set(key, status.uploadId);
    const outcome = await outcomeOf(this.#store, folder, status);
    this.#line.clear();
    if (outcome === 'result') await this.#tellResult(key, folder);
    else if (outcome === 'summary') await this.#tellSummary(key, folder);
    else if (!outcome) this.#tellUnfinished(status, folder);
    for (const line of status.message?.split('\n') ?? []) fail(`${key}: ${line}`);
    if (outcome === 'error') await this.#tellError(key, folder);
  }

  async #tellError(key: string, folder: string): Promise<void> {
    const error = await readJson<JobError>(this.#store, folder + OUTCOME_FILES.error);
    for (const line of error?.warnings ?? []) warn(`${key}: ${line}`);
    this.#say(key, [
      `${ERROR_VERDICTS[error?.kind ?? 'fault']} See ${this.#place(folder, OUTCOME_FILES.error)}`,
    ]);
  }

  async #tellResult(key: string, folder: string): Promise<void> {
    const result = await readJson<BaseResult>(this.#store, folder + OUTCOME_FILES.result, TERMINAL_VERSION);
    if (!result) return this.fail(`${key}: its ${OUTCOME_FILES.result} is damaged; delete it to solve again`);
    for (const line of result.reason === 'failed' ? result.warnings.slice(0, -1) : result.warnings)
      warn(`${key}: ${line}`);
    const certificateWritten = (await this.#store.head(`${folder}certificate.txt.gz`)) !== undefined;
    this.#say(key, [
      await problemOf(result).answerText(result, { certificateWritten }),
      `The plan is in ${this.#place(folder)}; open report.html there to see it.`,
    ]);
  }

  async #tellSummary(key: string, folder: string): Promise<void> {
    const summary = await readJson<Summary>(this.#store, `${folder}summary.json`);
    if (!summary) return;
    for (const line of summary.warnings ?? []) warn(`${key}: ${line}`);
    const headline = [`${summaryHeadline(summary)}.`, knownSentence(summary) ?? []].flat().join(' ');
    this.#say(key, [
      headline,
      `The summary is in ${this.#place(folder)}; open summary.html there to see it.`,
    ]);
    for (const line of concernLines(summary)) fail(`${key}: ${line}`);
  }

  #tellUnfinished({ key, best, counts }: Status, folder: string): void {
    const lines = [];
    if (counts)
      lines.push(`${numberText(counts.finished)} of ${numberText(counts.total)} jobs have finished.`);
    if (best) {
      const { cost, lowerBound, gap, order } = best;
      const bound = `bound ${numberText(lowerBound)}, gap ${percentText(gap, Math.ceil)}`;
      lines.push(
        `Best so far: cost ${numberText(cost)}, ${bound}.`,
        `Order: ${order.map(printable).join(', ')}`,
      );
    }
    this.#say(key, [
      ...lines,
      `Interrupted; the same command goes on from here. See ${this.#place(folder, STATUS_FILE)}`,
    ]);
  }

  #say(key: string, lines: readonly string[]): void {
    print([`== ${printable(key)}`, ...lines, ''].join('\n'));
  }

  #place(folder: string, file = ''): string {
    return printable(join(this.#dir, folder, file));
  }
}
