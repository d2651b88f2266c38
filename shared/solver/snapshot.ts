import { decode, encode } from '@msgpack/msgpack';
import { platform } from '#platform';
import { CheckpointError } from '../problem/errors.ts';
import type { HistoryPoint } from '../problem/result.ts';
import { bytesOf } from './bytes.ts';

// Layout: magic, version (u16, little-endian), SHA-256 of the body, body (MessagePack, deflated).
const MAGIC = new TextEncoder().encode('BWSNAP');
/** The second is a terminal's. */
const VERSIONS = [1, 2];
const CHECKSUM_AT = MAGIC.length + 2;
const BODY_AT = CHECKSUM_AT + 32;

/** What every checkpoint holds. Each problem adds its standing. */
export interface BaseSnapshot {
  readonly fingerprint: string;
  readonly seconds: number;
  readonly effort?: number;
  readonly slices: number;
  readonly history: readonly HistoryPoint[];
  readonly warnings: readonly string[];
  /** What each method that has run saved. */
  readonly methods: Partial<Record<string, unknown>>;
}

const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export function digestOf(...parts: (Int32Array | Float64Array | string)[]): string {
  const encoder = new TextEncoder();
  return hexOf(
    platform.sha256(parts.map((part) => (typeof part === 'string' ? encoder.encode(part) : bytesOf(part)))),
  );
}

export function encodeSnapshot<Snapshot extends BaseSnapshot>(snapshot: Snapshot, version = 1): Uint8Array {
  const body = platform.deflate(encode(snapshot, { ignoreUndefined: true }));
  const file = new Uint8Array(BODY_AT + body.length);
  file.set([...MAGIC, version, 0, ...platform.sha256([body])]);
  file.set(body, BODY_AT);
  return file;
}

/**
 * Every method that gives its state a version calls this before it reads any.
 * @throws CheckpointError
 */
export function requireVersion(
  saved: { readonly version: number } | undefined,
  known: number,
  method: string,
): void {
  if (saved && saved.version !== known)
    throw new CheckpointError(
      'newer',
      `its ${method} has version ${saved.version}; this release reads ${known}`,
    );
}

function isSnapshot(value: unknown): value is BaseSnapshot {
  const { fingerprint, seconds, slices, history, warnings, methods } = Object(value);
  return (
    typeof fingerprint === 'string' &&
    [seconds, slices].every(Number.isFinite) &&
    [history, warnings].every(Array.isArray) &&
    methods instanceof Object
  );
}

function unpack(body: Uint8Array): unknown {
  try {
    return decode(platform.inflate(body));
  } catch {
    return undefined;
  }
}

/**
 * The problem's own fields are for the caller to check.
 * @throws CheckpointError
 */
export function unpackSnapshot(file: Uint8Array, fingerprint: string): BaseSnapshot {
  if (file.length < BODY_AT || MAGIC.some((byte, at) => file[at] !== byte)) {
    throw new CheckpointError('damaged', 'it is not a Berthwise checkpoint, or it was cut short');
  }
  const version = file[MAGIC.length] + 256 * file[MAGIC.length + 1];
  if (!VERSIONS.includes(version)) {
    throw new CheckpointError(
      'newer',
      `it has format version ${version}; this release reads ${VERSIONS.join(' and ')}`,
    );
  }
  const body = file.subarray(BODY_AT);
  if (platform.sha256([body]).some((byte, at) => file[CHECKSUM_AT + at] !== byte)) {
    throw new CheckpointError('damaged', 'it is damaged: its checksum does not match');
  }
  const snapshot = unpack(body);
  if (!isSnapshot(snapshot)) throw new CheckpointError('damaged', 'it is damaged: its content is unreadable');
  if (snapshot.fingerprint !== fingerprint) {
    throw new CheckpointError('foreign', 'it belongs to another instance, or to other reading options');
  }
  return snapshot;
}

/** Awaits the opening of methods. What a method cannot make sense of in a snapshot counts as damage. */
export async function restoring(snapshot: Uint8Array | undefined, opening: Promise<void>): Promise<void> {
  await opening.catch((error: unknown) => {
    if (!snapshot || !(error instanceof TypeError || error instanceof RangeError)) throw error;
    throw new CheckpointError('damaged', "it is damaged: a method's state is unreadable");
  });
}
