import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { example } from '../formats/schedule/support.ts';
import { workFolder } from '../support/command.ts';

test.each(['terminal.xlsx', 'terminal.json'])(
  '%s from init plans a week, which verifies without it',
  async (file) => {
    const { berthwise, path } = workFolder();
    writeFileSync(path('export.csv'), example('export.csv'));
    const run = (line: string) => berthwise(...line.split(' '));
    const init = `init export.csv --out ${file} --quay-length 900 --cranes 9 --crane-rate 28`;
    expect(await run(init)).toMatchObject({ status: 0 });
    expect(await run(init)).toMatchObject({ status: 2, stderr: expect.stringContaining('is already there') });

    const solve = `solve export.csv --terminal ${file} --column moves=Descarga --column moves=Carga --from 2026-03-16 --until 2026-03-23 --effort 0.05 --threads 1 --out plan`;
    expect(await run(solve)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/row 8.*--skip-bad-rows/s),
    });
    expect(await run(`${solve} --skip-bad-rows`)).toMatchObject({ status: 0 });
    const { berths, columns } = JSON.parse(readFileSync(path('plan/result.json'), 'utf8'));
    expect(berths).toHaveLength(7);
    expect(columns).toMatchObject({ name: ['Buque'], moves: ['Descarga', 'Carga'] });
    expect(readFileSync(path('plan/report.html'), 'utf8')).toMatch(
      /<main>[^\n]{0,40}Left out of this plan.{0,40}Egret/s,
    );
    rmSync(path(file));
    expect(await run('verify export.csv plan')).toMatchObject({ status: 0 });
  },
);
