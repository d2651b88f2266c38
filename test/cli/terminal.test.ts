import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workFolder } from '../support/command.ts';

test('a list is planned with cranes and a tide table from flags, and verified and scored as it was read', async () => {
  const { berthwise, path } = workFolder();
  writeFileSync(path('calls.csv'), 'Vessel,LOA,ETA,Draught,Moves\nAurora,300,2026-03-13 01:00,14,1000');
  const turns = ['13 00', '13 06', '13 12', '13 18', '14 00'].map(
    (time, k) => `2026-03-${time}:00,${400 * (k % 2)}`,
  );
  writeFileSync(path('tides.csv'), ['Time,Height', ...turns].join('\n'));
  const flags =
    '--quay-length 400 --cranes 4 --crane-rate 25 --channel-depth 12 --tides tides.csv --tide-unit cm --tide-zone local'.split(
      ' ',
    );

  expect(await berthwise('solve', 'calls.csv', ...flags, '--effort', '0.1', '--out', 'out')).toMatchObject({
    status: 0,
  });
  const result = JSON.parse(readFileSync(path('out/result.json'), 'utf8'));
  // The water is deep enough from 03:00 to 09:00, and from 15:00.
  expect(result).toMatchObject({ cost: 4 * 600_000, berths: [{ departure: '2026-03-13T15:00' }] });
  expect(await berthwise('verify', 'calls.csv', 'out')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('a tide table of 5 heights'),
  });
  const scored = await berthwise('evaluate', 'calls.csv', ...flags, '--plan', 'out/plan.csv', '--json');
  expect(JSON.parse(scored.stdout)).toMatchObject({ valid: true, cost: result.cost });
});
