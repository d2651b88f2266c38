import { decode, encode } from '@msgpack/msgpack';
import { CheckpointError } from '../problem/errors.ts';
import type { HistoryPoint } from '../problem/result.ts';

// Layout: magic, version (u16, little-endian), SHA-256 of the body, body (MessagePack, deflated).
const MAGIC = Buffer.from('BWSNAP');
const VERSION = 1;
const CHECKSUM_AT = MAGIC.length + 2;
const BODY_AT = CHECKSUM_AT + 32;
const LARGEST_BODY = 2 ** 31 - 1;

/** What every checkpoint holds. Each problem adds its standing. */
export interface BaseSnapshot {
  readonly fingerprint: string;
  readonly seconds: number;
  readonly slices: number;
  readonly history: readonly HistoryPoint[];
  readonly warnings: readonly string[];
  /** What each method that has run saved. */
  readonly methods: Partial<Record<string, unknown>>;
}

// Loaded on first use: most runs take no snapshot, and these two are a tenth of a small run's time.
const crypto = (): typeof import('node:crypto') => process.getBuiltinModule('node:crypto');
const zlib = (): typeof import('node:zlib') => process.getBuiltinModule('node:zlib');

const sha256 = (bytes: Uint8Array): Buffer => crypto().createHash('sha256').update(bytes).digest();

export function digestOf(...parts: (Int32Array | Float64Array | string)[]): string {
  return parts.reduce((hash, part) => hash.update(part), crypto().createHash('sha256')).digest('hex');
}

export function encodeSnapshot<Snapshot extends BaseSnapshot>(snapshot: Snapshot): Uint8Array {
  const body = zlib().deflateRawSync(encode(snapshot, { ignoreUndefined: true }), {
    level: 1,
    chunkSize: 2 ** 20,
  });
  const version = Buffer.alloc(2);
  version.writeUInt16LE(VERSION);
  return Buffer.concat([MAGIC, version, sha256(body), body]);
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
    return decode(zlib().inflateRawSync(body, { maxOutputLength: LARGEST_BODY, chunkSize: 2 ** 20 }));
  } catch {
    return undefined;
  }
}

/**
 * The problem's own fields are for the caller to check.
 * @throws CheckpointError
 */
export function unpackSnapshot(bytes: Uint8Array, fingerprint: string): BaseSnapshot {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.length < BODY_AT || !file.subarray(0, MAGIC.length).equals(MAGIC)) {
    throw new CheckpointError('damaged', 'it is not a Berthwise checkpoint, or it was cut short');
  }
  const version = file.readUInt16LE(MAGIC.length);
  if (version !== VERSION) {
    throw new CheckpointError('newer', `it has format version ${version}; this release reads ${VERSION}`);
  }
  const body = file.subarray(BODY_AT);
  if (!sha256(body).equals(file.subarray(CHECKSUM_AT, BODY_AT))) {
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
