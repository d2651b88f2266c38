import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import type { Call, Schedule } from '../../../shared/problem/schedule/schedule.ts';
import { chartSvg, lineReportHtml, scheduleReportHtml } from '../../../shared/report/schedule/report.ts';
import { useBrowser } from '../../support/browser.ts';
import { workFolder } from '../../support/command.ts';
import { tinyTerminal } from '../../support/terminals.ts';
import { HOSTILE_NAMES } from '../names.ts';
import { boxesOf, open } from '../pages.ts';
import { anyPlan, renamed, resultOf, ruledPort, tidalTerminal } from './support.ts';

const newPage = useBrowser();
const ISSUED = { issuedAt: '2026-03-01T17:05:30Z' };

test("chart.svg is well-formed, has the page's own drawing, and keeps names as text", async (context) => {
  const page = await newPage(context);
  const terminal = tidalTerminal();
  const schedule = renamed(
    terminal.schedule,
    (index) => [HOSTILE_NAMES.join(''), 'Birch', 'C\uffff', 'D'][index],
  );
  const result = resultOf(schedule, terminal.placements, ISSUED);
  const svg = chartSvg(schedule, result, '</title><script>');
  const [, drawing] =
    /class="plot"><svg aria-hidden="true">(.*?)<\/svg>\n<a/s.exec(scheduleReportHtml(schedule, result, '')) ??
    [];
  expect(drawing).toContain('class="hull"');
  expect(svg).toContain(drawing);
  expect(svg).not.toContain('var(');

  const url = pathToFileURL(workFolder().path('chart.svg'));
  writeFileSync(url, svg);
  await page.goto(url.href);
  expect(await page.locator('parsererror, script, foreignObject, img, [onload]').count()).toBe(0);
  expect(await page.locator('text').allTextContents()).toEqual(
    expect.arrayContaining([
      'North',
      'N1',
      'Birch',
      'waits 6 h (cranes)',
      'Hours 0 to 48 · Issued Sun 1 Mar 2026 17:05 (UTC)',
    ]),
  );
  const box = (await boxesOf(page, 'svg svg .hull'))[3];
  const [name] = await boxesOf(page, 'text:text-is("Birch")');
  expect([name.left - box.left, name.top - box.top].map((gap) => Math.abs(gap) < 6)).toEqual([true, true]);
});

test('the first printed page is the chart, under its time of issue on the port’s clock', async (context) => {
  const page = await newPage(context);
  for (const { schedule, placements } of [ruledPort(), tidalTerminal()]) {
    await open(page, scheduleReportHtml(schedule, resultOf(schedule, placements, ISSUED), 'week.xlsx'));
    const issued = schedule.quays ? '17:05 (UTC)' : '18:05 (Europe/Madrid)';
    expect(await page.locator('header').innerText()).toContain(`Issued Sun 1 Mar 2026 ${issued}`);
    await page.addStyleTag({ content: '#chart ~ * { display: none !important; }' });
    expect((await page.pdf({ format: 'Letter' })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(
      1,
    );
  }
});

test("a line's page names its own calls, and has a bare box for each of the others", () => {
  const { schedule, placements } = tidalTerminal();
  const calls = schedule.calls.map((call, index) => ({ ...call, line: index === 3 ? 'Delta' : call.line }));
  const result = resultOf({ ...schedule, calls }, placements, {
    warnings: ['Aurora is deep.'],
    changes: [{ vessel: 'Dunlin', change: 'changed', later: 9, released: 'Cedar has its place' }],
  });
  const report = lineReportHtml({ ...schedule, calls }, result, 'delta');
  expect(report).toContain('<h1>1 call, 9 h of waiting</h1>');
  expect(report).toContain('for another vessel');
  expect(report.match(/class="other" x="[\d.]+%"/g)).toHaveLength(3);
  expect(report).not.toMatch(/Aurora|Birch|Cedar|Arctic|Baltic|Slack/);
  expect(() => lineReportHtml(schedule, result, 'Delta')).toThrow('the lines are "Arctic" and "Baltic"');
});

test("nothing of the other lines but their boxes changes a byte of a line's page", () => {
  for (let seed = 0; seed < Number(process.env.SEEDS ?? 40); seed++) {
    const terminal = tinyTerminal(seed, { calls: 4 });
    const plan = anyPlan(terminal, seed);
    const pageWith = (secret: number) => {
      const disguised = (call: Call, index: number): Call => ({
        ...call,
        name: `Secret ${secret} ${index}`,
        line: `Line ${secret}`,
        arrival: call.arrival - 600 * secret,
        priority: secret,
        window: secret > 1 ? { from: 0, until: 60 } : undefined,
        due: secret,
        latestDeparture: 600 * secret,
        planned: secret > 1 ? 0 : undefined,
        plannedQuay: plan[index].quay,
      });
      const schedule: Schedule = {
        ...terminal,
        calls: terminal.calls.map((call, index) =>
          index % 2
            ? disguised(call, index)
            : { ...call, line: 'Own', planned: 0, plannedQuay: plan[index].quay },
        ),
        flows: [{ from: secret > 1 ? 1 : 0, to: secret > 1 ? 3 : 1, containers: 100 * secret }],
        yard: [{ name: `Stack ${secret}`, at: secret }],
        yardFlows: [{ call: 1, block: 0, containers: secret }],
        cancelled: [`Gone ${secret}`],
      };
      return lineReportHtml(schedule, resultOf(schedule, plan, { warnings: [`Doubt ${secret}`] }), 'Own');
    };
    expect(pageWith(2), `seed ${seed}`).toBe(pageWith(1));
  }
});

test('no small terminal gives a broken picture', () => {
  for (let seed = 0; seed < 40; seed++) {
    const terminal = tinyTerminal(seed);
    expect(chartSvg(terminal, resultOf(terminal, anyPlan(terminal, seed)), 'a')).not.toMatch(
      /NaN|undefined|Infinity|false/,
    );
  }
});
