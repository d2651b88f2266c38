/** npm and npx pass a Ctrl-C on to a process that has already had it; that is not a second one. */
const ECHO_MS = 100;

/** Fires at the first Ctrl-C or SIGTERM. A second one ends the process at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    controller.abort();
    setTimeout(() => process.off('SIGINT', interrupt).off('SIGTERM', interrupt), ECHO_MS).unref();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}
