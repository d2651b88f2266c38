import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_NIGHTLY, type NightlySettings } from '../../functions/environment.ts';
import { intakeStep } from '../../functions/intake/step.ts';
import { nightlyStep } from '../../functions/nightly/step.ts';
import { resultStep } from '../../functions/result/step.ts';
import type { Compute } from '../../functions/solver/slice.ts';
import { solverStep } from '../../functions/solver/step.ts';
import { lockFolder } from '../../shared/adapters/local/folder-lock.ts';
import { zoneNameOf } from '../../shared/formats/zone.ts';
import { deliver, type Work } from '../../shared/jobs/delivery.ts';
import { INBOX, NIGHTLY } from '../../shared/jobs/keys.ts';
import type { Ports } from '../../shared/jobs/ports.ts';
import { InputError } from '../../shared/problem/errors.ts';
import type { Options } from '../../shared/problem/options.ts';
import { interruptSignal } from '../interrupt.ts';
import { FAILED, tell } from '../output.ts';
import { isOutOfRoom } from '../write-whole.ts';
import { type Consumers, Dispatcher } from './dispatcher.ts';
import { choicesFrom, type RunChoices, type RunFlags } from './flags.ts';
import { announceUploads, scanInbox, unfinishedUploads, watchInbox } from './inbox.ts';
import { hostFor, isNightlyKey, settingsFor, sortFlags, storeFor } from './machine.ts';
import { Narrator } from './narrator.ts';

function checkFolder(dir: string, { watch, nightly }: RunChoices): void {
  const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
  if (!isFolder(dir) && (existsSync(dir) || !watch))
    throw new InputError({ place: dir, cause: 'there is no such folder' });
  if (watch) mkdirSync(join(dir, INBOX), { recursive: true });
  const needed = nightly ? NIGHTLY : INBOX;
  if (!isFolder(join(dir, needed))) {
    throw new InputError({
      place: dir,
      cause: `has no ${needed} folder; make one, and put the instances in it`,
    });
  }
}

/** One run over a folder that it has locked. */
class FolderRun {
  readonly #dir: string;
  readonly #choices: RunChoices;
  readonly #options: Options;
  readonly #ports: Ports;
  readonly #narrator: Narrator;
  readonly #dispatcher = new Dispatcher();
  readonly #broken = new AbortController();
  readonly #signal = AbortSignal.any([interruptSignal(), this.#broken.signal]);

  constructor(dir: string, { threads, memory, ...flags }: Options, choices: RunChoices) {
    const { options, defaults } = sortFlags(flags, choices);
    const store = storeFor(dir, options);
    this.#dir = dir;
    this.#choices = choices;
    this.#options = options;
    this.#narrator = new Narrator(dir, store);
    store.onUnreadableName = (key) => this.#narrator.skip(key);
    this.#ports = {
      store,
      queues: this.#dispatcher.queues,
      settings: settingsFor(choices, { ...defaults, memory }),
      host: hostFor(choices, { threads, memory }),
      now: Date.now,
      observe: (event) => {
        this.#narrator.observe(event);
        if (choices.watch) this.#narrator.acknowledge(event);
      },
    };
  }

  async run(): Promise<void> {
    const { store } = this.#ports;
    const { watch, nightly } = this.#choices;
    const tonight = nightly && (await this.#startNightly(nightly));
    const inbox = await scanInbox(store);
    const keys = new Set([...inbox.keys(), ...(await unfinishedUploads(store))]);
    await announceUploads(this.#ports, keys);
    if (watch) tell(`Watching ${join(this.#dir, INBOX)}; Ctrl-C stops.`);
    else if (keys.size === 0) tell(`There is nothing to solve in ${join(this.#dir, INBOX)}.`);

    const solvers = new (await import('../solver-thread.ts')).SolverThreads();
    const compute: Compute = (request, controls) =>
      solvers.perform('slice', request, controls, request.seconds);
    await Promise.all([
      this.#dispatcher.run(this.#consumers(compute), this.#signal, watch),
      watch && watchInbox(this.#ports, inbox, this.#signal).catch((error) => this.#break(INBOX, error)),
    ]);
    await solvers.close();

    // What was done before is told too, except for past nights, which pile up.
    const earlier = watch ? [] : [...keys].filter((key) => key === tonight || !isNightlyKey(key));
    const unfinished = this.#signal.aborted ? await unfinishedUploads(store) : [];
    for (const key of [...earlier, ...unfinished]) await this.#narrator.tell(key);
    await this.#narrator.close();
    if (!watch && unfinished.length > 0) process.exitCode = FAILED;
  }

  async #startNightly(chosen: Partial<NightlySettings>): Promise<string> {
    const settings = { ...DEFAULT_NIGHTLY, ...chosen, options: this.#options };
    const { key, started } = await nightlyStep(this.#ports.store, settings, Date.now());
    if (!started) tell(`Today's run was started before; delete ${join(this.#dir, key)} to run it anew.`);
    return key;
  }

  #consumers(compute: Compute): Consumers {
    const solver: Work = (turn) =>
      solverStep(turn, (request, { signal, onProgress, onTick }) =>
        compute(request, {
          signal: AbortSignal.any([signal, this.#signal]),
          onTick,
          onProgress: (progress) => {
            onProgress(progress);
            this.#narrator.showProgress(turn.state.key, progress);
          },
        }),
      );
    const work = { intake: intakeStep, solver, result: resultStep };
    return {
      concurrency: this.#choices.concurrency,
      handle: (step, message) =>
        deliver(this.#ports, message, work[step]).catch((error) => {
          if (!isOutOfRoom(error)) throw error;
          // Trying again would use up the attempts of a job that has done nothing wrong.
          if (!this.#broken.signal.aborted)
            this.#break(this.#dir, `${error.message}; the same command goes on when there is room`);
        }),
      abandon: ({ queue, message }, error) => {
        const subject = message.kind === 'turn' ? `job ${message.job}` : message.key;
        // A sweep would wait for ever for a job that cannot even write its error.
        if (queue.startsWith('upload')) this.#narrator.fail(subject, error);
        else this.#break(subject, error);
      },
    };
  }

  #break(subject: string, error: unknown): void {
    this.#narrator.fail(subject, error);
    this.#broken.abort();
  }
}

/** The pipeline's three steps over a folder. */
export async function runFolder(dir: string, options: Options, flags: RunFlags): Promise<void> {
  const timeZone = flags.nightly && flags.timeZone ? zoneNameOf(flags.timeZone, '--time-zone') : undefined;
  const choices = choicesFrom({ ...flags, timeZone });
  checkFolder(dir, choices);
  const unlock = await lockFolder(dir);
  try {
    await new FolderRun(dir, options, choices).run();
  } finally {
    unlock();
  }
}
