// The layout of the bucket. A job's name is its key without `inbox/`.
import { createHash } from 'node:crypto';
import { isLitter } from '../formats/litter.ts';

/** Uploads and sweep manifests. */
export const INBOX = 'inbox/';
/** One folder for each job, for people to read. */
export const RESULTS = 'results/';
/** Each job's state and working files. They must not expire. */
export const JOBS = 'jobs/';
/** The solver's saved work. It is large, and may expire once no job can still be running on it. */
export const CHECKPOINTS = 'checkpoints/';
/** Requests to cancel: all that a client writes outside the inbox. */
export const CANCELS = 'cancels/';
/** The instances that are planned every night. */
export const NIGHTLY = 'nightly/';
/** A copy of the newest result of each of those. */
export const LATEST = 'latest-nightly/';
/** `terminals/NAME.json` or `.xlsx` serves the lists under `inbox/NAME/` and `nightly/NAME/`. */
export const TERMINALS = 'terminals/';

/** What the pipeline keeps for itself. A sweep may read any other key. */
export const OWN_PREFIXES = [RESULTS, JOBS, CHECKPOINTS, CANCELS, LATEST] as const;

export const STATUS_FILE = 'status.json';
/** Says which night's result a folder under `LATEST` holds. */
export const LATEST_FILE = 'latest.json';
/** The one variant of a nightly run. */
export const NIGHTLY_VARIANT = 'default';
/** A folder holds one of these once its job has ended. Each is written after the files that go with it. */
export const OUTCOME_FILES = { result: 'result.json', summary: 'summary.csv', error: 'error.json' } as const;
/** Every file that an outcome can have, apart from the status. */
export const RESULT_FILES = [
  ...Object.values(OUTCOME_FILES),
  'plan.csv',
  'plan.xlsx',
  'chart.svg',
  'report.html',
  'certificate.txt.gz',
  'summary.json',
  'summary.html',
] as const;

/** S3 allows a key 1,024 bytes, and file systems allow a name 255. */
export const LONGEST_KEY_BYTES = 1024;
const LONGEST_SEGMENT_BYTES = 255;
/** Leaves room for a file's name, and for the shortest folder of a sweep's job. */
const LONGEST_FOLDER_BYTES = 960;

const SWEEP_SUFFIX = /\.sweep\.json$/i;
const INSIDE_SWEEP = /\.sweep\.json\//i;
const NIGHTLY_NAME = /^nightly-(\d{4}-\d\d-\d\d)\.sweep\.json$/;

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

export function isUpload(key: string): boolean {
  return key.startsWith(INBOX) && !isLitter(key.slice(INBOX.length));
}

export function isSweep(name: string): boolean {
  return SWEEP_SUFFIX.test(name);
}

export function isNightly(name: string): boolean {
  return NIGHTLY_NAME.test(name);
}

/** The date in the name of a nightly run's manifest. */
export function nightOf(name: string): string | undefined {
  return NIGHTLY_NAME.exec(name)?.[1];
}

/** `date` is as in 2026-03-31. */
export function nightlyName(date: string): string {
  return `nightly-${date}.sweep.json`;
}

/** True if the path means the same as a key, in a URL and on a disk, and so cannot leave its folder. */
export function isPlainPath(path: string): boolean {
  return path
    .split('/')
    .every((part) => !/^\.{0,2}$|\0/.test(part) && Buffer.byteLength(part) <= LONGEST_SEGMENT_BYTES);
}

/** Where the terminal file of the list at `key` may be. */
export function terminalKeysOf(key: string): string[] {
  const [top, name, ...rest] = key.split('/');
  if (![INBOX, NIGHTLY].includes(`${top}/`) || rest.length === 0) return [];
  return ['json', 'xlsx'].map((ending) => `${TERMINALS}${name}.${ending}`).filter(isPlainPath);
}

function fits(path: string): boolean {
  return isPlainPath(path) && Buffer.byteLength(path) <= LONGEST_FOLDER_BYTES;
}

/** `results/<name>/`. A name that cannot be a folder gets one made from its end and its digest. */
export function folderOf(name: string): string {
  if (fits(name) && !INSIDE_SWEEP.test(name)) return `${RESULTS}${name}/`;
  return `${RESULTS}${name.slice(-60).replace(/[^\w-]+/g, '_')}~${digestOf(name)}/`;
}

/** The folder of one instance under one variant, relative to its sweep's folder. */
export function memberPathOf(sweepFolder: string, variant: string, instanceKey: string): string {
  const path = `runs/${variant.replace(/[%/\\]/g, encodeURIComponent)}/${instanceKey}`;
  return fits(sweepFolder + path) ? `${path}/` : `runs/${digestOf(path)}/`;
}

/** For the job of a nightly run with that folder and instance: its night, and where its newest result is kept. */
export function latestOf(folder: string, instanceKey: string): { night: string; latest: string } | undefined {
  const [name] = folder.slice(RESULTS.length).split('/');
  const night = nightOf(name);
  const sweep = folderOf(name);
  const isOwn =
    instanceKey.startsWith(NIGHTLY) && folder === sweep + memberPathOf(sweep, NIGHTLY_VARIANT, instanceKey);
  if (night === undefined || !isOwn) return undefined;
  const path = instanceKey.slice(NIGHTLY.length);
  return { night, latest: `${LATEST}${fits(path) ? path : digestOf(path)}/` };
}

/** A job is known by its result folder, so whoever holds the job's lease is alone in writing there. */
export function jobIdOf(folder: string): string {
  return digestOf(folder);
}

export function stateKey(job: string): string {
  return `${JOBS}${job}/state.json`;
}

/** `writer` is unique to one attempt at one step, so that nothing a state points to is ever overwritten. */
export function workingKey(job: string, writer: string, file: string): string {
  return `${JOBS}${job}/${writer}.${file}`;
}

export function checkpointKey(job: string, writer: string): string {
  return `${CHECKPOINTS}${job}/${writer}.checkpoint`;
}

/** Where the jobs of one run of a sweep leave their rows. */
export function rowsPrefix(sweepJob: string, run: number): string {
  return `${JOBS}${sweepJob}/rows/${run}/`;
}

export function cancelKey(job: string): string {
  return `${CANCELS}${job}.json`;
}
