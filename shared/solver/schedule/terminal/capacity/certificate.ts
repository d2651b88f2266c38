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
    rows[pool].flatMap((price, row) =>
      price > 0 ? `${isCranes ? 'cranes' : 'room'} ${quays[0] + 1} ${row} ${price}\n` : [],
    ),
  );
  const head = `part capacity 1\nquantum ${quantumOf(model, scale)}\nmesh ${model.tick} ${ticks} ${rows[0].length}\nbound ${bound * scale}\n`;
  return new TextEncoder().encode(head + lines.join(''));
}
