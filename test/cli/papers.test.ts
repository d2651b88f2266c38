import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workFolder } from '../support/command.ts';
import { paperExample } from '../support/instances.ts';

const LIST = `Quay length,400

Vessel,Line,Voyage,Call ID,LOA,ETA,Hours
Aurora,North/Star,007,ID-A,300,2026-03-02 06:00,10
Birch,Southern,S12,ID-B,300,2026-03-02 08:00,10`;

test('a list with lines gets its papers, is planned again from the workbook, and is reported for one line', async () => {
  const { berthwise, path } = workFolder();
  writeFileSync(path('calls.csv'), LIST);
  await berthwise('solve', 'calls.csv', '--method', 'greedy', '--out', 'out');
  const again = await berthwise(
    'solve',
    'calls.csv',
    '--method',
    'greedy',
    '--previous',
    'out/plan.xlsx',
    '--json',
  );
  expect(JSON.parse(again.stdout)).toMatchObject({ changes: [] });
  expect(JSON.parse(again.stdout)).not.toHaveProperty('baseline');
  expect(JSON.parse(readFileSync(path('out/result.json'), 'utf8')).baseline.kind).toBe('arrival');
  for (const command of [
    ['solve', '--method', 'greedy'],
    ['evaluate', '--plan', 'out/plan.csv'],
  ]) {
    const { stdout } = await berthwise(...command, 'calls.csv', '--previous', 'out/plan.xlsx');
    expect(stdout).toMatch(/Compared with the (last|list's own) plan/);
  }

  expect(await berthwise('report', 'calls.csv', 'out', '--line', 'North/Star')).toMatchObject({ status: 0 });
  expect(readdirSync(path('out'))).toEqual([
    'chart.svg',
    'plan.csv',
    'plan.xlsx',
    'report-North-Star.html',
    'report.html',
    'result.json',
  ]);
  const page = readFileSync(path('out/report-North-Star.html'), 'utf8');
  expect(page).toMatch(/Issued .*Aurora/s);
  expect(page).not.toMatch(/Birch|Southern|S12|ID-B|calls\.csv/);

  await berthwise('solve', 'calls.csv', '--method', 'greedy', '--without', 'Birch', '--out', 'less');
  expect(await berthwise('report', 'calls.csv', 'less', '--line', 'North/Star')).toMatchObject({ status: 0 });

  writeFileSync(path('calls.csv'), LIST.replace('06:00', '07:00'));
  expect(await berthwise('report', 'calls.csv', 'out', '--line', 'Southern')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('out: its result does not fit calls.csv'),
  });
});

test("an order has no papers, and leaves a user's own plan.xlsx alone", async () => {
  const { berthwise, path } = workFolder({ order: paperExample });
  writeFileSync(path('plan.xlsx'), 'mine');
  await berthwise('solve', 'order', '--out', '.');
  expect(readFileSync(path('plan.xlsx'), 'utf8')).toBe('mine');
  expect(await berthwise('report', 'order', '.', '--line', 'A')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an order'),
  });
});
