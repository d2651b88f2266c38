import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { DEFAULT_SETTINGS } from '../../functions/environment.ts';
import { intakeStep } from '../../functions/intake/step.ts';
import { resultStep } from '../../functions/result/step.ts';
import { type Compute, computeSlice } from '../../functions/solver/slice.ts';
import { solverStep } from '../../functions/solver/step.ts';
import { FolderStore } from '../../shared/adapters/local/folder-store.ts';
import { deliver, type Work } from '../../shared/jobs/delivery.ts';
import type { Message, Step } from '../../shared/jobs/messages.ts';
import type { Host, JobEvent, Ports, Settings } from '../../shared/jobs/ports.ts';
import { readerOf } from './bucket.ts';

export function temporaryFolder() {
  const root = mkdtempSync(join(tmpdir(), 'berthwise-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  return root;
}

/** The real steps over a folder, one message at a time and with no delays. */
export function pipeline({
  settings = {} as Partial<Settings>,
  host = {} as Partial<Host>,
  compute = computeSlice as Compute,
} = {}) {
  const root = temporaryFolder();
  const metadata = new Map<string, Record<string, string>>();
  const store = new FolderStore(root, (key) => metadata.get(key) ?? {});
  const waiting: { step: Step; message: Message }[] = [];
  const events: JobEvent[] = [];
  const digests: string[] = [];
  const clock = { ahead: 0 };
  const now = () => Date.now() + clock.ahead;
  const ports: Ports = {
    store,
    queues: {
      send: async (queue, messages) =>
        void waiting.push(...messages.map((message) => ({ step: queue.split('-')[1] as Step, message }))),
    },
    settings: { ...DEFAULT_SETTINGS, ...settings },
    host: {
      memoryBytes: 2 ** 30,
      threads: 1,
      endsAt: Number.MAX_SAFE_INTEGER,
      settleMs: 0,
      era: 'test',
      billed: false,
      ...host,
    },
    now,
    observe: (event) => events.push(event),
    notify: async (_, text) => void digests.push(text),
  };
  const work: Record<Step, Work> = {
    intake: intakeStep,
    solver: (turn) => solverStep(turn, compute),
    result: resultStep,
  };

  async function next() {
    const [letter] = waiting.splice(0, 1);
    await deliver(ports, letter.message, work[letter.step]).catch(() => waiting.push(letter));
  }
  return {
    ...readerOf(store),
    root,
    store,
    work,
    waiting,
    events,
    digests,
    clock,
    announce: (name: string) =>
      ports.queues.send('upload-intake', [{ kind: 'upload', key: `inbox/${name}` }]),
    async upload(name: string, body: Uint8Array, texts: Record<string, string> = {}) {
      metadata.set(`inbox/${name}`, texts);
      await store.put(`inbox/${name}`, body);
      await this.announce(name);
    },
    async steps(count: number) {
      for (let step = 0; step < count; step++) await next();
    },
    async drain() {
      while (waiting.length > 0) await next();
    },
  };
}
