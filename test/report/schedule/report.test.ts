import { expect, test } from 'vitest';
import { solve } from '../../../library/index.ts';
import type { Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { printable } from '../../../shared/report/printable.ts';
import { scheduleReportHtml } from '../../../shared/report/schedule/report.ts';
import { useBrowser } from '../../support/browser.ts';
import { generatedWeek, scheduleOf, tinySchedule } from '../../support/schedules.ts';
import { tinyTerminal } from '../../support/terminals.ts';
import { HOSTILE_NAMES } from '../names.ts';
import { boxesOf, cutOff, open } from '../pages.ts';
import { anyPlan, busyPort, renamed, resultOf, ruledPort, tidalTerminal } from './support.ts';

const newPage = useBrowser();
const reportOf = (schedule: Schedule, result = resultOf(schedule)) =>
  scheduleReportHtml(schedule, result, 'week.xlsx');

test('the page gives the answer above the chart, and draws each vessel, wait and rule in its place', async (context) => {
  const page = await newPage(context);
  const { schedule, placements } = ruledPort();
  expect(await open(page, reportOf(schedule, resultOf(schedule, placements)))).toEqual([]);
  expect(await page.locator('h1').innerText()).toBe('6 calls, 16 h of waiting, proven optimal');
  const header = (await page.locator('.cards').innerText()).replaceAll('\u00a0', ' ');
  expect(header).toMatch(
    /Cedar waits longest: 8 h, for Aurora.*counts as 32 h.*waiting at 600,000 container-metres.*20% less.*282 container-km/s,
  );

  const [plot] = await boxesOf(page, '.plot > svg');
  const [changes] = await boxesOf(page, '#changes');
  expect(plot.bottom).toBeLessThan(changes.top);
  /** From, to, since and until, in metres and hours, without strokes and markers. */
  const drawn = (kind: string) =>
    page.locator(`.plot svg .${kind}`).evaluateAll(
      (shapes, { width, height }) =>
        shapes.map((shape) => {
          const box = (shape as SVGGraphicsElement).getBBox();
          const across = [box.x, box.x + box.width].map((x) => (1000 * x) / width);
          return [...across, ...[box.y, box.y + box.height].map((y) => (72 * y) / height)].map(Math.round);
        }),
      plot,
    );
  expect((await drawn('hull'))[2]).toEqual([0, 400, 23, 41]);
  expect((await drawn('wait'))[0]).toEqual([344, 344, 15, 23]);
  expect((await drawn('changeover'))[0]).toEqual([0, 360, 22, 23]);
  expect(await drawn('berthed')).toEqual([[0, 360, 2, 22]]);
  expect(await drawn('shallow')).toEqual([[600, 1000, 0, 72]]);
  expect(await drawn('closed')).toEqual([[420, 760, 28, 50]]);
  expect(await drawn('now')).toEqual([[0, 1000, 8, 8]]);
  expect(await drawn('range')).toEqual([[500, 1000, 10, 10]]);
  expect(await drawn('fixed')).toEqual([
    [780, 780, 26, 42],
    [960, 960, 26, 42],
    [100, 320, 44, 44],
  ]);
  expect(await drawn('deadline')).toEqual([[280, 280, 41, 48]]);
  expect(await drawn('former')).toEqual([[700, 900, 10, 22]]);
  expect(await drawn('connection')).toEqual([[180, 870, 22, 42]]);
  expect((await drawn('flow')).map((ends) => ends.slice(0, 2))).toEqual([
    [180, 870],
    [200, 660],
    [200, 450],
  ]);

  expect(await page.locator('#berths td:last-child').allInnerTexts()).toEqual([
    '',
    '',
    '8 h for Aurora',
    '',
    '4 h for its fixed time',
    '4 h for a closed stretch to open',
  ]);
  expect(await page.locator('#missed tbody').innerText()).toContain('Cedar\tBirch\t90\t19 h');
  // 360 × 20 + 200 × 12 + 400 × 18 + 180 × 16 + 220 × 14 + 250 × 12 metre-hours, of 1,000 × 60.
  expect(await page.locator('#occupancy').innerText()).toContain('42.9% of the quay');
  expect(await page.locator('.plot b:has(ins)').allInnerTexts()).toEqual(['Birch moved', 'Fulmar new']);
  await page.getByLabel('Flows', { exact: true }).uncheck();
  await page.getByLabel('Last plan').uncheck();
  expect(await page.locator('.plot :is(.flow, .former):visible').count()).toBe(0);
});

test('a terminal has a panel for each quay, with the tide and its cranes beside it', async (context) => {
  const page = await newPage(context);
  const { schedule, placements } = tidalTerminal();
  expect(await open(page, reportOf(schedule, resultOf(schedule, placements)))).toEqual([]);
  const [tide, north, south, northCranes, southCranes] = await boxesOf(page, '.plot svg .lane');
  expect([tide, north, northCranes, south, southCranes].map(({ left }) => left)).toEqual(
    [tide, north, south, northCranes, southCranes].map(({ left }) => left).sort((a, b) => a - b),
  );
  /** From, to, since and until of the shapes in a lane that is `extent` wide. */
  const drawn = async (kind: string, lane: DOMRect, extent: number) =>
    (await boxesOf(page, `.plot svg .${kind}`))
      .filter(({ left, right }) => lane.left < (left + right) / 2 && (left + right) / 2 < lane.right)
      .map(({ left, right, top, bottom }) =>
        [
          ...[left, right].map((x) => (extent * (x - lane.left)) / lane.width),
          ...[top, bottom].map((y) => (48 * (y - lane.top)) / lane.height),
        ].map((value) => Math.abs(Math.round(value))),
      );
  expect(await drawn('hull', south, 4)).toEqual([
    [0, 2, 5, 15],
    [1, 3, 15, 25],
  ]);
  expect(await drawn('closed', south, 4)).toEqual([[0, 4, 0, 5]]);
  expect(await drawn('held', north, 8)).toEqual([[0, 4, 17, 24]]);
  expect((await drawn('pro-forma', north, 8))[0]).toEqual([0, 4, 0, 22]);
  expect(await drawn('water', tide, 1)).toEqual([
    [0, 1, 3, 9],
    [0, 1, 24, 30],
  ]);
  expect(await drawn('working', northCranes, 6)).toEqual([
    [0, 4, 3, 17],
    [0, 3, 17, 27],
  ]);
  expect(await drawn('outage', southCranes, 4)).toEqual([[2, 4, 30, 36]]);

  const texts = (selector: string) => page.locator(selector).allInnerTexts();
  expect(await texts('.quays span, .berths span')).toEqual(['North', 'South', 'N1']);
  expect(await texts('.plot u')).toEqual(['4', '2', '1', '3']);
  expect(await texts('#berths td:last-child')).toEqual([
    '1 h for the tide',
    '1 h for a closed stretch to open',
    '9 h for Cedar',
    '6 h for cranes',
  ]);
  expect((await texts('#berths tbody tr'))[0]).toMatch(
    /7 h for tide\s+2 h late\s+North\s+N1\s+0–400\s+bollards 1–17/,
  );
  expect((await texts('#windows tbody tr'))[0]).toBe('Arctic\t2\t1\t1 (50%)\t0');
  // 4 × 14 + 3 × 10 crane-hours, of 6 × 25.
  expect((await texts('#occupancy tbody tr'))[0]).toMatch(/57\.3%\t4 of 6$/);
});

test('the smallest vessel is named, a range lies behind the vessels, and only the highest priority stands out', async (context) => {
  const page = await newPage(context);
  const rows = Array.from({ length: 30 }, (_, k): [number, number, number, object] => [
    300,
    5 * k,
    12,
    { priority: k < 2 ? 9 : 1 + (k % 3), within: [0, 1000] },
  ]);
  const schedule = renamed(scheduleOf(1000, [...rows, [6, 150, 0.5]]), (index) => `Vessel ${index}`);
  await open(page, reportOf(schedule));
  const [name] = await boxesOf(page, '.plot b:text-is("Vessel 30")');
  expect(name.width).toBeGreaterThan(30);
  expect(name.height).toBeGreaterThan(8);
  expect(await page.locator('.plot svg .urgent').count()).toBe(2);
  expect(await page.locator('.plot svg .range').count()).toBe(30);
  expect(await page.locator('.plot svg .hull ~ .range').count()).toBe(0);
});

test("the names of quays, berths and lines stay text, and within a phone's width", async (context) => {
  const page = await newPage(context, 375);
  const { schedule, placements } = tidalTerminal();
  const hostile = (value: unknown) =>
    JSON.parse(JSON.stringify(value), (_, text) =>
      ['North', 'N1', 'Arctic'].includes(text) ? HOSTILE_NAMES.join('') : text,
    );
  const named = hostile(schedule);
  expect(await open(page, reportOf(named, resultOf(named, hostile(placements))))).toEqual([]);
  expect(await page.locator('script, img, [onload]').count()).toBe(0);
  expect(await cutOff(page)).toEqual([]);
});

test('60 calls are each named on a phone, and print with a week to a page', async (context) => {
  const page = await newPage(context, 375);
  const schedule = busyPort(60);
  await open(page, reportOf(schedule));
  expect(await cutOff(page)).toEqual([]);
  const names = await page.locator('.plot a b').evaluateAll((labels) =>
    labels
      .filter((label) => {
        const [own, box] = [label, label.closest('a') as Element].map((node) => node.getBoundingClientRect());
        const isInside = own.right <= box.right + 1 && own.bottom <= box.bottom + 1;
        return (
          isInside &&
          Math.min(own.width, own.height) >= 11 &&
          Number.parseFloat(getComputedStyle(label).fontSize) >= 11
        );
      })
      .map((label) => label.textContent),
  );
  expect(new Set(names)).toEqual(new Set(schedule.calls.map(({ name }) => name)));

  await page.addStyleTag({ content: 'main > :not(#chart) { display: none; }' });
  const pdf = (await page.pdf({ format: 'Letter' })).toString('latin1');
  expect(await page.locator('figcaption').first().innerText()).toBe('Mon 2 Mar to Sun 8 Mar 2026');
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(await page.locator('figure').count());
});

test("users' text stays text everywhere on the page, and within a phone's width", async (context) => {
  const page = await newPage(context, 375);
  const names = [...HOSTILE_NAMES, 'x'.repeat(200)];
  const [script, breakout] = names;
  const week = renamed(generatedWeek(names.length, 1, { yard: true }), (index) => names[index]);
  const yard = week.yard.map(({ at }, index) => ({ at, name: names[index] }));
  const schedule = { ...week, yard, cancelled: [breakout], lengthUnit: '"><b>' };
  const noise = await open(
    page,
    scheduleReportHtml(schedule, resultOf(schedule, undefined, { warnings: [script] }), breakout),
  );
  expect(noise).toEqual([]);
  expect(await page.locator('script, img, [onload]').count()).toBe(0);
  const labels = await page.locator('.plot a b').allTextContents();
  expect(labels.sort()).toEqual(names.map((name) => `${printable(name)} new`).sort());
  expect((await page.content()).replaceAll('\n', '')).not.toMatch(/[\p{Control}\p{Bidi_Control}]/u);
  expect(await cutOff(page)).toEqual([]);
});

test('a missed connection is reported, but not again as a warning', async () => {
  const schedule = scheduleOf(
    9,
    [
      [3, 0, 9],
      [3, 0, 2],
    ],
    { hourCost: 100, flows: [{ from: 0, to: 1, containers: 1 }] },
  );
  const result = await solve(schedule, { method: 'greedy' });
  expect(result.warnings).toHaveLength(1);
  expect(reportOf(schedule, result)).toContain('1 connection is missed');
  expect(reportOf(schedule, result)).not.toContain('<h2>Warnings');
});

test('no small schedule gives a broken figure', () => {
  for (let seed = 0; seed < 60; seed++) {
    const schedule = tinySchedule(seed, { calls: 1 + (seed % 4), flows: seed % 3 > 0, rules: true });
    expect(reportOf(schedule)).not.toMatch(/NaN|undefined|Infinity|false/);
    const terminal = tinyTerminal(seed);
    expect(reportOf(terminal, resultOf(terminal, anyPlan(terminal, seed)))).not.toMatch(
      /NaN|undefined|Infinity|false/,
    );
  }
});

test('2,000 calls make a page of under 2.5 MB, with a box and a row for each', () => {
  const report = reportOf(generatedWeek(2000, 1, { yard: true }));
  expect(report.length).toBeLessThan(2.5e6);
  expect([/id="box-/g, /id="call-/g].map((id) => report.match(id)?.length)).toEqual([2000, 2000]);
});
