import { showStatus } from './messages.js';

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Aborts just before the process ends, so that listeners can take back unfinished files. They must be synchronous. */
export function abortOnDeath(): AbortSignal {
  const controller = new AbortController();
  for (const name of SIGNALS) {
    process.once(name, () => {
      controller.abort();
      showStatus('');
      // The handler is gone by now. Dying by the signal, not with a status, tells a shell to stop its loop as well.
      process.kill(process.pid, name);
    });
  }
  process.once('exit', (status) => status === 0 || controller.abort());
  return controller.signal;
}
