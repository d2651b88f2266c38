import { InputError } from '../problem/errors.ts';
import { KernelMemoryError } from './kernel-memory.ts';
import type { Budget, Ending, Means, Method } from './method.ts';

const LOOK_EVERY_MS = 100;
/** Looks are counted and not timed, so that neither long work nor a suspended process passes for silence. */
const MOST_SILENT_LOOKS = 50;

/**
 * Advances a method. One that throws, or waits for something that never comes, is closed and ends as `failed`,
 * so that the run keeps its plan.
 * @throws InputError and KernelMemoryError, which are answers; and whatever the budget's listeners throw.
 */
export async function takeTurn(
  method: Method,
  budget: Budget,
  warn: Means['warn'],
): Promise<Ending | undefined> {
  let silentLooks = 0;
  let listenerError: unknown;
  let watch: ReturnType<typeof setInterval> | undefined;
  const silence = new Promise<never>((_, reject) => {
    watch = setInterval(() => {
      if (++silentLooks > MOST_SILENT_LOOKS) reject(new Error('it stopped answering'));
    }, LOOK_EVERY_MS);
  });
  const spent = async (): Promise<boolean> => {
    if (silentLooks > MOST_SILENT_LOOKS) return true;
    silentLooks = 0;
    try {
      return await budget.spent();
    } catch (error) {
      listenerError = error;
      throw error;
    }
  };
  try {
    return await Promise.race([method.advance({ ...budget, spent }), silence]);
  } catch (error) {
    if (error === listenerError || error instanceof InputError || error instanceof KernelMemoryError)
      throw error;
    warn(`A method failed, and its work was stopped: ${error instanceof Error ? error.message : error}.`);
    await method.close?.();
    return 'failed';
  } finally {
    clearInterval(watch);
  }
}
