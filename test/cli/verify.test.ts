import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { workFolder } from '../support/command.ts';
import { generatedInstance } from '../support/instances.ts';

async function solved(...flags: string[]) {
  const { berthwise, path } = workFolder({ 'a.json': generatedInstance(10, 1) });
  await berthwise('solve', 'a.json', '--out', 'out', '--threads', '1', ...flags);
  const verify = (...more: string[]) => berthwise('verify', 'a.json', 'out', ...more);
  return { verify, result: path('out/result.json'), certificate: path('out/certificate.txt.gz') };
}

test.for(['cuts', 'dp'])('a proof by %s is verified', async (method) => {
  const { verify } = await solved('--method', method);
  expect(await verify()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Verified: .* proven optimal/),
  });
  expect(JSON.parse((await verify('--json')).stdout)).toMatchObject({ valid: true, boundConfirmed: true });
});

test('the file is read as it was for the result, unless a flag says otherwise', async () => {
  const { verify } = await solved('--clearance', '3');
  expect(await verify()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('read with: clearance 3'),
  });
  expect(await verify('--clearance', '0')).toMatchObject({ status: 1 });
});

test('a forged, damaged or missing certificate fails', async () => {
  const { verify, certificate } = await solved('--method', 'cuts');
  const genuine = readFileSync(certificate);
  const negative = gunzipSync(genuine)
    .toString()
    .replace(/^(\d+) (\d+) /m, '$1 -$2 ');
  for (const bytes of [gzipSync(negative), genuine.subarray(0, -20), Buffer.alloc(0), undefined]) {
    if (bytes) writeFileSync(certificate, bytes);
    else rmSync(certificate);
    expect(await verify()).toMatchObject({ status: 1, stdout: expect.stringMatching(/^bound +FAILED/m) });
  }
});

test.for(['cuts', 'dp'])("another solver's result by %s needs only the main fields", async (method) => {
  const { verify, result } = await solved('--method', method);
  const { version, status, cost, lowerBound, gap, constant, order, berths } = JSON.parse(
    readFileSync(result, 'utf8'),
  );
  writeFileSync(result, JSON.stringify({ version, status, cost, lowerBound, gap, constant, order, berths }));
  expect(await verify()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Verified: .* proven optimal/),
  });
});

test('a false cost fails', async () => {
  const { verify, result } = await solved();
  writeFileSync(result, JSON.stringify({ ...JSON.parse(readFileSync(result, 'utf8')), cost: 1 }));
  expect(await verify()).toMatchObject({ status: 1, stdout: expect.stringMatching(/^cost +FAILED/m) });
});

test('a bound with nothing to check it by is called unchecked', async () => {
  const { berthwise, path } = workFolder({ 'a.json': generatedInstance(40, 1) });
  const result = JSON.parse((await berthwise('solve', 'a.json', '--json', '--method', 'greedy')).stdout);
  const claim = {
    status: 'optimal',
    lowerBound: result.cost,
    gap: 0,
    proof: { kind: 'highs', description: '' },
  };
  writeFileSync(path('result.json'), JSON.stringify({ ...result, ...claim }));
  const { status, stdout } = await berthwise('verify', 'a.json', '.');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^bound +not checked.*Verified in part/ms);
});

test('a folder with no readable result is bad input', async () => {
  const { verify, result } = await solved();
  writeFileSync(result, '{"version": 1');
  expect(await verify()).toMatchObject({ status: 2, stderr: expect.stringContaining('result.json') });
  rmSync(result);
  expect(await verify()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('result.json: no such file'),
  });
});
