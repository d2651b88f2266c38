import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as library from '../../library/index.ts';
import { useBrowser } from '../support/browser.ts';
import { workFolder } from '../support/command.ts';

const newPage = useBrowser();

/** A local page with `berthwise/browser` in it, bundled as a user would. */
async function pageWithCore(context) {
  const page = await newPage(context);
  const { path } = workFolder();
  const stdin = { contents: "export * from 'berthwise/browser';", resolveDir: '.' };
  await build({ stdin, bundle: true, globalName: 'berthwise', outfile: path('core.js') });
  writeFileSync(path('page.html'), '<meta charset="utf-8"><script src="core.js"></script>');
  await page.goto(pathToFileURL(path('page.html')).href);
  expect(await page.evaluate('[typeof SharedArrayBuffer, typeof Buffer, typeof process]')).toEqual(
    Array(3).fill('undefined'),
  );
  return page;
}

/** It is sent to the page as text, so it uses nothing from this file. */
async function everything([bytes, core = globalThis.berthwise]) {
  const instance = await core.readInstance(Uint8Array.from(bytes));
  let checkpoint: unknown;
  const options = { method: 'search', effort: 0.1, threads: 1 };
  await core.solve(instance, { ...options, onCheckpoint: (saved) => (checkpoint = saved) });
  const result = await core.solve(instance, { ...options, checkpoint });
  const timeless = { ...result, seconds: 0, history: [] };
  return {
    cost: core.evaluate(instance, core.isSchedule(result) ? result.berths : result.order).cost,
    valid: (await core.verify(instance, result)).valid,
    csv: await core.planCsv(instance, result),
    hasChart: (await core.reportHtml(instance, timeless)).includes('<svg'),
    papers: core.isSchedule(result) && [
      (await core.planXlsx(instance, result)).length,
      await core.chartSvg(instance, result),
    ],
  };
}

test.for(['week.xlsx', 'calls.csv', 'schedule-template.xlsx', 'port-12.json', 'template.csv'])(
  '%s is read, solved, resumed, checked and drawn as in Node',
  async (name, context) => {
    const page = await pageWithCore(context);
    const bytes = [...readFileSync(`examples/${name}`)];
    const inNode = await everything([bytes, library]);
    expect(inNode).toMatchObject({ valid: true, hasChart: true });
    expect(await page.evaluate(everything, [bytes])).toEqual(inNode);
  },
);

test.for(['calls.csv', 'port-35.csv'])('a proof of %s from Node is confirmed', async (name, context) => {
  const page = await pageWithCore(context);
  const instance = await library.readInstance(`examples/${name}`);
  const result = await library.solve(instance, {
    effort: 1,
    threads: 1,
    method: name === 'calls.csv' ? 'rents' : 'cuts',
  } as never);
  const verdict = await page.evaluate(
    ([given, claim, proof]) => globalThis.berthwise.verify(given, claim, Uint8Array.from(proof)),
    [instance, { ...result }, [...result.certificate]],
  );
  expect(verdict).toMatchObject({ valid: true, boundConfirmed: true });
});

test('auto uses what a browser has, and what needs Node says so', async (context) => {
  const page = await pageWithCore(context);
  const outcomes = await page.evaluate(
    async (files) => {
      const { readInstance, solve } = globalThis.berthwise;
      const [week, port] = await Promise.all(files.map((bytes) => readInstance(Uint8Array.from(bytes))));
      const tries = [
        solve(week, { effort: 0.1 }),
        solve(port, { effort: 0.1 }),
        solve(week, { method: 'highs' }),
        readInstance('a.csv'),
      ];
      return Promise.all(
        tries.map((attempt) =>
          attempt.then(
            ({ method }) => method,
            ({ message }) => message,
          ),
        ),
      );
    },
    ['calls.csv', 'port-35.csv'].map((name) => [...readFileSync(`examples/${name}`)]),
  );
  expect(outcomes).toEqual([
    'search',
    'search',
    expect.stringMatching(/highs needs Node/),
    expect.stringMatching(/give the file's bytes/),
  ]);
});
