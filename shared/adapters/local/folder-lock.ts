// A lock that `kill -9` cannot leave stuck. Each run announces itself with a file, then looks for others:
// of two that start together, at least one sees the other.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { JOBS } from '../../jobs/keys.ts';

const TRIES = 4;
const LONGEST_PAUSE_MS = 100;
const TOUCH_MS = 10_000;
/** A process of another machine cannot be looked up, so it counts as gone after this much silence. */
const SILENCE_MS = 120_000;
const HOST = encodeURIComponent(hostname());
const START_TIME_FIELD = 19;

/** Undefined if the process is gone. On Linux its start time tells it from a later one with its number. */
function birthOf(pid: number): string | undefined {
  try {
    if (!existsSync('/proc/self/stat')) return process.kill(pid, 0) && '0';
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? undefined : fields[START_TIME_FIELD];
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' ? '0' : undefined;
  }
}

function isAlive(folder: string, name: string): boolean {
  const [pid, birth, host] = name.split('@');
  if (host === HOST) return birthOf(Number(pid)) === birth;
  const touched = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return host !== undefined && Date.now() - touched < SILENCE_MS;
}

/**
 * Gives the function that unlocks the folder.
 * @throws Error if another run has it.
 */
export async function lockFolder(root: string): Promise<() => void> {
  const folder = join(root, JOBS, '.runs');
  const own = [process.pid, birthOf(process.pid), HOST].join('@');
  const announce = (): void => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, own), '');
  };
  const withdraw = (name: string): void => rmSync(join(folder, name), { force: true });
  for (let tries = 1; ; tries++) {
    announce();
    const others = readdirSync(folder).filter((name) => name !== own);
    const rival = others.find((name) => isAlive(folder, name));
    if (rival === undefined) {
      others.forEach(withdraw);
      const timer = setInterval(() => {
        try {
          announce();
        } catch {
          // A failing disk is reported by the write that needs it.
        }
      }, TOUCH_MS).unref();
      return () => {
        clearInterval(timer);
        withdraw(own);
      };
    }
    withdraw(own);
    const [pid, , host] = rival.split('@');
    if (tries === TRIES) throw new Error(`another run is already using ${root} (process ${pid} on ${host})`);
    await setTimeout(Math.random() * LONGEST_PAUSE_MS);
  }
}
