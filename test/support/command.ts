import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import type { Instance } from '../../shared/problem/order/instance.ts';

/** A folder that lasts as long as the test, in which the built command runs. */
export function workFolder(instances: Record<string, Pick<Instance, 'vessels' | 'flows'>> = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'berthwise-'));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name: string) => join(cwd, name);
  for (const [name, { vessels, flows }] of Object.entries(instances)) {
    writeFileSync(path(name), JSON.stringify({ vessels, flows }));
  }

  /** `preload` is JavaScript to run in the process first. */
  const start = (args: string[], preload = '') => {
    const preloading = ['--import', `data:text/javascript,${encodeURIComponent(preload)}`];
    const child = spawn(process.execPath, [...preloading, resolve('dist/cli.js'), ...args], { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    const stdout = text(child.stdout).catch(() => '');
    const stderr = text(child.stderr);
    const ended = once(child, 'close').then(async ([status]) => ({
      status,
      stdout: await stdout,
      stderr: await stderr,
    }));
    return { child, ended };
  };
  const berthwise = (...args: string[]) => start(args).ended;
  return { path, start, berthwise };
}
