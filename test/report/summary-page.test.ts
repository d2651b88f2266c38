import { expect, test } from 'vitest';
import type { SummaryRow } from '../../shared/report/summary.ts';
import { summaryHtml } from '../../shared/report/summary-page.ts';
import { useBrowser } from '../support/browser.ts';

const newPage = useBrowser();
const HOSTILE = '<img src=x onerror=alert(1)>#?.csv';

function row(instance: string, variant: string, seconds: number): SummaryRow {
  return {
    instance,
    variant,
    folder: `runs/${variant}/${instance}/`,
    status: 'optimal',
    cost: 1000 * seconds,
    seconds,
  };
}

const markup = summaryHtml({
  version: 1,
  name: HOSTILE,
  variants: ['slow', 'fast'].map((name) => ({ name, options: {} })),
  rows: [
    row('a', 'slow', 10),
    {
      instance: HOSTILE,
      variant: 'slow',
      folder: `runs/slow/${HOSTILE}/`,
      status: 'error',
      message: HOSTILE,
    },
    row('a', 'fast', 9),
    row(HOSTILE, 'fast', 0.5),
  ],
});

test('the table sorts by figures in both directions, with empty cells last', async (context) => {
  const page = await newPage(context);
  await page.setContent(markup);
  const sortedCosts = async () => {
    await page.getByRole('button', { name: 'Cost' }).click();
    return page.locator('tbody td:nth-child(5)').allTextContents();
  };
  expect(await sortedCosts()).toEqual(['500', '9,000', '10,000', '']);
  expect(await sortedCosts()).toEqual(['10,000', '9,000', '500', '']);
});

test('names stay text, each row links to its own folder, and each variant has a curve', async (context) => {
  const page = await newPage(context, 375);
  await page.setContent(markup);
  expect(await page.locator('img').count()).toBe(0);
  const link = await page.locator('tbody a').last().getAttribute('href');
  expect(decodeURIComponent(new URL(link ?? '', 'file:///').pathname)).toBe(
    `/runs/fast/${HOSTILE}/report.html`,
  );
  expect(await page.locator('.legend li').allInnerTexts()).toEqual(['slow: 1 proven', 'fast: 2 proven']);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
});
