import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { verify } from '../../shared/checker/order/verify.ts';
import { CheckpointError } from '../../shared/problem/errors.ts';
import { Run } from '../../shared/solver/order/run.ts';
import { generatedInstance } from '../support/instances.ts';
import { partitionInstance, solved } from '../support/solving.ts';

const HEADER_BYTES = 40;
const instance = generatedInstance(9, 1);
const { snapshot } = await solved(instance, { method: 'cuts', gap: 0.02 });
const open = (bytes: Uint8Array, of = instance) => Run.open(of, { method: 'cuts' }, { snapshot: bytes });

describe('a snapshot', () => {
  it('is refused, with our own error, after any change or cut', async () => {
    const place = fc.nat(snapshot.length - 1);
    const flipped = fc
      .tuple(place, fc.integer({ min: 1, max: 255 }))
      .map(([at, bits]) => snapshot.with(at, snapshot[at] ^ bits));
    const damaged = fc.oneof(
      flipped,
      place.map((end) => snapshot.subarray(0, end)),
      fc.uint8Array(),
    );
    const property = fc.asyncProperty(damaged, async (bytes) => {
      await expect(open(bytes)).rejects.toThrow(CheckpointError);
    });
    await fc.assert(property, { seed: 4, numRuns: 500 });
  });

  it('opens or is refused with our own error, even when damage hides under a right checksum', async () => {
    const body = inflateRawSync(snapshot.subarray(HEADER_BYTES));
    const changes = fc.array(fc.tuple(fc.nat(Math.min(body.length - 1, 1500)), fc.nat(255)), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(changes, async (edits) => {
      const changed = Buffer.from(body);
      for (const [at, byte] of edits) changed[at] = byte;
      const packed = deflateRawSync(changed);
      const forged = Buffer.concat([
        snapshot.subarray(0, 8),
        createHash('sha256').update(packed).digest(),
        packed,
      ]);
      const outcome = await open(forged).catch((error) => error);
      expect(outcome instanceof Run || outcome instanceof CheckpointError, String(outcome)).toBe(true);
    });
    await fc.assert(property, { seed: 5, numRuns: 1000 });
  });

  it('is told apart when it is of another instance or a later release', async () => {
    await expect(open(snapshot, generatedInstance(9, 2))).rejects.toMatchObject({ kind: 'foreign' });
    await expect(open(snapshot.with(6, 3))).rejects.toMatchObject({ kind: 'newer' });
  });

  it.each([
    ['cuts', partitionInstance(9)],
    ['dp', generatedInstance(15, 2)],
    ['search', generatedInstance(20, 2)],
  ] as const)('of %s in format 1 still opens and goes on', async (method, saved) => {
    const stored = readFileSync(new URL(`fixtures/${method}-v1.checkpoint`, import.meta.url));
    const { result, certificate } = await solved(saved, { method }, { snapshot: stored });
    expect(result.slices).toBeGreaterThan(1);
    expect(result.cost).toBe((await solved(saved, {})).result.cost);
    expect((await verify(saved, result, certificate)).valid).toBe(true);
  });
});
