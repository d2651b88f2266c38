import { afterEach, describe, expect, it, vi } from 'vitest';
import { verify } from '../../../shared/checker/order/verify.ts';
import { releaseIdleMemory, returnMemory, takeMemory } from '../../../shared/solver/kernel-memory.ts';
import { modelOf } from '../../../shared/solver/order/model.ts';
import { routeOf } from '../../../shared/solver/order/route.ts';
import { generatedInstance } from '../../support/instances.ts';
import { solved } from '../../support/solving.ts';

const MIB = 2 ** 20;

/** Refuses WebAssembly memory beyond a size, as a limit on addresses does. */
function allowOnly(bytes: number) {
  const { Memory } = WebAssembly;
  // Nothing idle may be left to reuse.
  for (let count = 0; count < 4; count++) takeMemory(1);
  // biome-ignore lint/complexity/useArrowFunction: it is called with `new`
  vi.spyOn(WebAssembly, 'Memory').mockImplementation(function (limits: WebAssembly.MemoryDescriptor) {
    if ((limits.maximum ?? 0) * 2 ** 16 > bytes) throw new RangeError('could not allocate memory');
    return new Memory(limits);
  });
}

afterEach(() => void vi.restoreAllMocks());

describe('when the system refuses memory', () => {
  const instance = generatedInstance(20, 1);

  it('the cuts go on with smaller pools, and say so', async () => {
    allowOnly(1.25 * MIB);
    const { result, certificate } = await solved(instance, {});
    expect(result).toMatchObject({ status: 'optimal', method: 'cuts' });
    expect(result.warnings.join()).toContain('less room');
    expect((await verify(instance, result, certificate)).boundConfirmed).toBe(true);
  });

  it.each([
    ['auto', 'dp'],
    ['cuts', 'search'],
  ] as const)(
    'altogether, %s goes on with %s, and with the cuts once there is memory',
    async (method, next) => {
      allowOnly(0);
      const { result, snapshot } = await solved(instance, { method });
      expect(result.method).toBe(next);
      expect(result.warnings.join()).toMatch(
        /refused the memory for WebAssembly.*--disable-wasm-trap-handler/,
      );
      vi.restoreAllMocks();
      expect((await solved(instance, { method }, { snapshot })).result.status).toBe('optimal');
    },
  );
});

it('the cuts take 255 vessels if the memory allows, and otherwise say what stops them', () => {
  const routed = (n: number, memoryBytes: number) => {
    const warnings: string[] = [];
    const model = modelOf(generatedInstance(n, 1));
    return [
      ...routeOf('auto', { model, memoryBytes, warn: (message) => warnings.push(message) }),
      ...warnings,
    ];
  };
  expect(routed(255, 2560 * MIB)).toEqual(['cuts']);
  expect(routed(255, 2048 * MIB)).toEqual(['search', expect.stringMatching(/need \d+ MiB more/)]);
  expect(routed(256, 65_536 * MIB)).toEqual(['search', expect.stringContaining('at most 255')]);
});

it('large idle memory is let go before the next run, and small memory is reused', () => {
  for (const [bytes, reused] of [
    [64 * MIB, false],
    [MIB, true],
  ] as const) {
    for (let count = 0; count < 4; count++) takeMemory(1);
    const memory = takeMemory(bytes, 0);
    returnMemory(memory);
    releaseIdleMemory();
    expect(takeMemory(1) === memory).toBe(reused);
  }
});
