import { quoted } from '../../shared/formats/findings.ts';
import { readKnownValues } from '../../shared/formats/known-values.ts';
import { grouped } from '../../shared/formats/limits.ts';
import { isLitter } from '../../shared/formats/litter.ts';
import { checkSeconds, checkShareable, timeLimitOf } from '../../shared/jobs/allowance.ts';
import { download } from '../../shared/jobs/download.ts';
import { INBOX, isSweep, NIGHTLY, nightOf } from '../../shared/jobs/keys.ts';
import type { ObjectHead, Ports, Settings } from '../../shared/jobs/ports.ts';
import { KnownValues } from '../../shared/jobs/sweep/known.ts';
import type { Ledger } from '../../shared/jobs/sweep/ledger.ts';
import {
  isOwnKey,
  type Manifest,
  MOST_MANIFEST_BYTES,
  parseManifest,
} from '../../shared/jobs/sweep/manifest.ts';
import { readMetadata } from '../../shared/jobs/uploads.ts';
import { InputError } from '../../shared/problem/errors.ts';

const MOST_KNOWN_BYTES = 16 * 2 ** 20;
const PUBLISHING_MS = 60_000;
const PUBLISHING_MS_PER_JOB = 1000;

/** Intake's role allows no more. The refusal names no key from the list, which the uploader may not be meant to see. */
function checkReach(
  place: string,
  asked: string,
  { sweepPrefixes }: Settings,
  fits: (prefix: string) => boolean,
): void {
  if (!sweepPrefixes) return;
  const allowed = [...sweepPrefixes, INBOX, NIGHTLY];
  if (allowed.some(fits)) return;
  const cause = `${quoted(asked)} reaches outside this deployment's sweepPrefixes; a sweep may read only under ${allowed.join(', ')}`;
  throw new InputError({ place, cause });
}

async function listInstances({ store, settings }: Ports, manifest: Manifest): Promise<string[]> {
  const { instances, known, variants } = manifest;
  checkReach(
    'instances',
    instances,
    settings,
    (prefix) => instances.startsWith(prefix) || prefix.startsWith(instances),
  );
  const keys: string[] = [];
  for await (const { key } of store.list(instances)) {
    if (isLitter(key) || isSweep(key) || isOwnKey(key) || key === known) continue;
    checkReach('instances', instances, settings, (prefix) => key.startsWith(prefix));
    if (keys.push(key) * variants.length > settings.maxSweepJobs) {
      const cause = `instances times variants are more than the limit of ${grouped(settings.maxSweepJobs)} jobs`;
      throw new InputError({ place: 'instances', cause });
    }
  }
  if (keys.length > 0) return keys;
  throw new InputError({
    place: 'instances',
    cause: `the prefix ${quoted(instances)} is empty: there are no instances under it`,
  });
}

async function readKnown({ store, settings }: Ports, key?: string): Promise<KnownValues> {
  if (key === undefined) return new KnownValues([]);
  checkReach('known', key, settings, (prefix) => key.startsWith(prefix));
  const head = await store.head(key);
  if (!head) throw new InputError({ place: 'known', cause: `there is no ${quoted(key)} in the bucket` });
  try {
    return new KnownValues(readKnownValues(await download(store, head, MOST_KNOWN_BYTES, 'file')));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map(({ place, cause }) => ({ place: `known, ${place}`, cause })));
  }
}

/** Leaves time to check and publish. Even one solver at a time gives every job a slice by half-time. */
function hurryFor(deadline: number, now: number, jobs: number): Ledger['hurry'] {
  const window = Math.max(0, deadline - now);
  const margin = Math.min(window / 2, PUBLISHING_MS + jobs * PUBLISHING_MS_PER_JOB + window / 10);
  return { stopAt: deadline - margin, firstSliceSeconds: (window - margin) / 1000 / (2 * jobs), deadline };
}

function replanNightOf({ key }: ObjectHead): string {
  const night = nightOf(key.slice(INBOX.length)) ?? '';
  if (!Number.isNaN(Date.parse(night))) return night;
  const cause = 'needs a manifest named for its date, as in nightly-2026-03-31.sweep.json';
  throw new InputError({ place: 'replan', cause });
}

/**
 * Lists the jobs that a manifest asks for.
 * @throws InputError
 */
export async function planSweep(ports: Ports, head: ObjectHead): Promise<Ledger> {
  const { store, settings } = ports;
  const metadata = readMetadata(head);
  const manifest = parseManifest(await download(store, head, MOST_MANIFEST_BYTES, 'file'));
  const variants = manifest.variants.map(({ name, options }) => ({
    name,
    options: { ...metadata.options, ...options },
  }));
  const limits = variants.map(({ options }) => timeLimitOf(options, settings));
  for (const [index, limit] of limits.entries()) {
    checkSeconds(`variants[${index}].options.timeLimit`, limit, settings.maxTimeLimit);
    checkShareable(`variants[${index}].options`, variants[index].options);
  }
  const known = await readKnown(ports, manifest.known);
  const instances = await listInstances(ports, manifest);
  const seconds = instances.length * limits.reduce((sum, limit) => sum + limit);
  checkSeconds('the time limits of all its jobs', seconds, settings.maxSweepSeconds);

  const entries = instances.flatMap((instance) =>
    variants.map(({ options }, variant) => ({
      instance,
      variant,
      known: known.find(instance, options.clearance),
    })),
  );
  const { deadline } = manifest;
  const warnings = [...metadata.warnings, ...manifest.warnings];
  return {
    version: 1,
    variants,
    entries,
    spareSeconds: (settings.maxSweepSeconds - seconds) / entries.length,
    ...(deadline !== undefined && { deadline, hurry: hurryFor(deadline, ports.now(), entries.length) }),
    ...(manifest.replan && { replanNight: replanNightOf(head), now: manifest.now }),
    ...(warnings.length > 0 && { warnings }),
  };
}
