import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { workFolder } from '../support/command.ts';

/** Opens the report from disk, and gives whatever else it requested or complained of. */
export async function open(page: Page, report: string) {
  const url = pathToFileURL(workFolder().path('report.html'));
  writeFileSync(url, report);
  const noise: string[] = [];
  page.on('request', (request) => request.url() !== url.href && noise.push(request.url()));
  page.on('console', (message) => noise.push(message.text()));
  await page.goto(url.href);
  return noise;
}

export const boxesOf = (page: Page, selector: string) =>
  page
    .locator(selector)
    .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON() as DOMRect));

/** The parts of the page that cannot be seen without scrolling sideways. */
export const cutOff = (page: Page) =>
  page.locator('html, main, section, section > div, .pan, table, td').evaluateAll((nodes) =>
    nodes
      .filter((node) => node.matches('html, td') || getComputedStyle(node).overflowX !== 'visible')
      .filter((node) => node.scrollWidth > node.clientWidth + 1)
      .map((node) => node.outerHTML.slice(0, 80)),
  );
