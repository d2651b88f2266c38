import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, onTestFinished, type TestContext } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MISSING = 'no browser was found: put chromium on PATH, or set CHROMIUM_PATH';

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((dir) => NAMES.map((name) => join(dir, name)));
  return process.env.CHROMIUM_PATH || [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

/** One headless browser for a test file. Without a browser the tests are skipped, but in CI they fail. */
export function useBrowser() {
  let browser: Browser | undefined;
  afterAll(() => browser?.close());
  return async function newPage({ skip }: Pick<TestContext, 'skip'>, width = 1100) {
    const executablePath = findChromium();
    if (!executablePath && process.env.CI === 'true') throw new Error(MISSING);
    skip(!executablePath, MISSING);
    browser ??= await chromium.launch({ executablePath });
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    onTestFinished(() => page.close());
    return page;
  };
}
