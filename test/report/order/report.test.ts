import { expect, test } from 'vitest';
import { solve } from '../../../library/index.ts';
import type { Instance } from '../../../shared/problem/order/instance.ts';
import { inputOrder, planOf, withHulls } from '../../../shared/problem/order/plan.ts';
import { PROOF_KINDS, type Result } from '../../../shared/problem/order/result.ts';
import { reportHtml } from '../../../shared/report/order/report.ts';
import { printable } from '../../../shared/report/printable.ts';
import { useBrowser } from '../../support/browser.ts';
import { generatedInstance, instanceOf, paperExample } from '../../support/instances.ts';
import { HOSTILE_NAMES, named } from '../names.ts';
import { boxesOf, cutOff, open } from '../pages.ts';

const newPage = useBrowser();

async function reportOf(instance: Instance, changes: Partial<Result> = {}, title = 'port.csv') {
  const result = await solve(instance, { method: instance.vessels.length > 12 ? 'greedy' : 'dp' });
  return reportHtml(instance, { ...result, ...changes }, title);
}

function fleet(n: number) {
  const names = Array.from({ length: n }, (_, index) => `Northern Star ${index}`);
  return named(generatedInstance(n, 1, 'hub'), names);
}

test('the page opens from disk with no request, and gives the answer first', async (context) => {
  const page = await newPage(context);
  const noise = await open(
    page,
    await reportOf({ ...paperExample, lengthUnit: 'm' }, { inputOrderCost: 8250 }),
  );
  expect(noise).toEqual([]);
  expect(await page.locator('h1').innerText()).toBe('7,950 container-metres, proven optimal');
  expect(await page.locator('header').innerText()).toContain('saves 300 (3.6%)');
  expect(await page.locator('#berths tbody tr').first().innerText()).toBe('1\t1\t0\t150\t150\t48');
  expect(await page.locator('#flows tbody tr').first().innerText()).toBe('1\t3\t30\t175\t5,250\t66%');
});

test('vessels and marks share one scale, and an arc is as thick as its containers', async (context) => {
  const page = await newPage(context);
  await open(page, await reportOf(paperExample));
  const hulls = await boxesOf(page, '.hull');
  const metres = (x: number) => Math.round((300 * (x - hulls[0].left)) / (hulls[2].right - hulls[0].left));
  expect(hulls.map(({ right }) => metres(right))).toEqual([150, 200, 300]);
  const marks = await page.locator('.quay .mark').allTextContents();
  expect((await boxesOf(page, '.quay .grid')).map(({ left }) => String(metres(left)))).toEqual(marks);

  const arcs = (await boxesOf(page, '.quay .arc')).map(({ left, right }) => [left, right].map(metres).join());
  expect(arcs).toEqual(['175,250', '75,175', '75,250']);
  const widths = await page
    .locator('.quay .arc')
    .evaluateAll((paths) => paths.map((path) => Number(path.getAttribute('stroke-width'))));
  expect(widths.map((width) => Math.round((30 * width) / widths[2]))).toEqual([12, 18, 30]);
});

test.for([3, 35, 200].flatMap((n) => [375, 1100].map((width) => ({ n, width }))))(
  'all $n names are legible and apart on a screen $width wide',
  async ({ n, width }, context) => {
    const page = await newPage(context, width);
    await open(page, await reportOf(fleet(n)));
    expect(await cutOff(page)).toEqual([]);
    const sizes = await page
      .locator('svg text')
      .evaluateAll((texts) => texts.map((text) => Number.parseFloat(getComputedStyle(text).fontSize)));
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(11);

    const names = await boxesOf(page, '.quay .name:visible');
    expect(names).toHaveLength(n);
    for (const [index, name] of names.entries()) {
      expect(name.left).toBeGreaterThan(0);
      expect(name.right).toBeLessThan(width);
      // The names are parallel, so the distance between their feet is the room that each has.
      if (index > 0) expect(Math.abs(name.left - names[index - 1].left)).toBeGreaterThanOrEqual(11);
    }
  },
);

test('30 vessels print on a few pages, with nothing cut off at the side', async (context) => {
  const page = await newPage(context, 672);
  await open(page, await reportOf(fleet(30)));
  await page.emulateMedia({ media: 'print' });
  const boxes = await boxesOf(page, 'table, svg text');
  expect(Math.max(...boxes.map(({ right }) => right))).toBeLessThanOrEqual(672);
  const pdf = (await page.pdf({ format: 'A4' })).toString('latin1');
  expect(pdf.match(/\/Type \/Page\b/g)?.length).toBeLessThanOrEqual(4);
});

test("users' text stays text everywhere on the page", async (context) => {
  const page = await newPage(context);
  const [script, breakout] = HOSTILE_NAMES;
  const instance = named(generatedInstance(HOSTILE_NAMES.length, 1), HOSTILE_NAMES);
  const noise = await open(
    page,
    await reportOf(instance, { warnings: [script], lengthUnit: `"${breakout}` }, breakout),
  );
  expect(noise).toEqual([]);
  expect(await page.locator('script, img, [onload]').count()).toBe(0);
  expect(await page.title()).toBe(`Berth plan for ${breakout}`);
  expect((await page.locator('#berths bdi').allTextContents()).sort()).toEqual(
    HOSTILE_NAMES.map(printable).sort(),
  );
  expect(await page.locator('.quay .name').allTextContents()).toEqual(
    expect.arrayContaining(['=1+1', '&amp;']),
  );
  expect((await page.content()).replaceAll('\n', '')).not.toMatch(/[\p{Control}\p{Bidi_Control}]/u);
});

test("the rules and each hull's ends are shown, and cuts only in the last section", async (context) => {
  const page = await newPage(context, 375);
  const result = withHulls(await solve(paperExample), 10);
  const rules = [{ before: ['1', '3'] }, { together: ['2', '3'] }, { vessel: '3', berth: -1 }] as const;
  const proof = { kind: 'certificate', description: PROOF_KINDS.certificate } as const;
  await open(page, reportHtml({ ...paperExample, rules }, { ...result, proof }, 'port.csv'));
  expect(await page.locator('#rules li').allInnerTexts()).toEqual([
    '"1" must lie before "3".',
    '"2" must lie next to "3".',
    '"3" must have the last berth.',
  ]);
  const cells = await page.locator('#berths tbody tr:first-child td:visible').allInnerTexts();
  expect(cells).toEqual(['1', '1', '0', '150', '150', '5', '145', '48']);
  const parts = await page.locator('main > *').allInnerTexts();
  expect(parts.filter((text) => /cuts|multipliers/i.test(text))).toEqual(parts.slice(-1));
  expect(parts.join()).not.toContain('mirror');
});

test('the chart marks each slice, and tells cost from bound without colour', async (context) => {
  const page = await newPage(context);
  const history = [1, 1, 2, 3, 3].map((slice, seconds) => ({
    slice,
    seconds,
    cost: 90 - seconds,
    lowerBound: seconds,
  }));
  const lambdaCost = { gigabyteSeconds: 12.345, estimatedUsd: 0.000164 };
  await open(page, await reportOf(paperExample, { history, slices: 3, lambdaCost }));
  expect(await page.locator('.history .slice').count()).toBe(2);
  const dashes = (kind: string) =>
    page.locator(`.history path.${kind}`).evaluate((path) => getComputedStyle(path).strokeDasharray);
  expect(await dashes('cost')).not.toBe(await dashes('lowerBound'));
  expect(await page.locator('#proof').innerText()).toMatch(
    /3 slices.*an estimated \$0\.00016, for 12\.3 GB/s,
  );
});

test.for([1, 2])('%d vessels with no flows give a page with no broken figure', async (n) => {
  const zeros = Array(n).fill(0);
  const report = await reportOf(instanceOf(Array(n).fill(5), Array(n).fill(zeros)), { seconds: 0 });
  expect(report).toContain('No containers are exchanged');
  expect(report).not.toMatch(/NaN|undefined|Infinity/);
});

test('1,000 vessels with half a million flows make a page of under 1 MB', async () => {
  const instance = generatedInstance(1000, 1);
  const result = { ...(await solve(paperExample)), ...planOf(instance, inputOrder(instance)) };
  expect(reportHtml(instance, result, 'large').length).toBeLessThan(1e6);
});
