// The certificate's `capacity` part: see docs/method/certificates.md.
import type { Model } from '../../model.ts';
import { quantumOf } from '../prices/certificate.ts';
import type { PoolPrices } from './guide.ts';
import type { Pools } from './pools.ts';

export function capacityPart(
  model: Model,
  { pools }: Pools,
  { ticks, scale, rows }: PoolPrices,
  bound: number,
): Uint8Array {
  const lines = pools.flatMap(({ quays, isCranes }, pool) =>
    (isCranes ? [] : rows[pool]).flatMap((room, row) => {
      const crane = pools[pool + 1]?.isCranes ? rows[pool + 1][row] : 0;
      return room + crane > 0 ? quays.map((quay) => `row ${quay + 1} ${row} ${room} ${crane}\n`) : [];
    }),
  );
  const widths = model.quays.map(({ from, to }) => Math.max(1, to - from));
  const head = `part capacity 1\nquantum ${quantumOf(model, scale)}\nmesh ${model.tick} ${ticks} ${rows[0].length} ${widths.join(' ')}\n`;
  return new TextEncoder().encode(`${head}${lines.join('')}bound ${bound * scale}\n`);
}
