// All that the command prints besides rows. It writes to the descriptors directly, because `process.stdout` and
// `process.stderr` are slow to create and may lose text at exit.
import { fstatSync, writeSync } from 'node:fs';
import { ArrsortError } from '../streams/index.js';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const ERASE_LINE = '\r\x1b[K';
const LONGEST_LINE = 1000;
const STATUS_BY_CODE: Record<string, number> = { OUTPUT_CLOSED: 0, NOT_SORTED: 3 };

let isStatusShown = false;

export function isTerminal(fd: number): boolean {
  return fstatSync(fd).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(fd);
}

export function misuse(reason: string): ArrsortError {
  return new ArrsortError('INVALID_OPTION', reason, 'usage');
}

/** A result, on standard output. */
export function print(text: string): void {
  const failure = writeAll(STDOUT, text);
  if (!failure) return;
  const code = failure.code === 'EPIPE' ? 'OUTPUT_CLOSED' : (failure.code ?? 'EIO');
  throw new ArrsortError(code, `cannot write standard output: ${failure.message}`);
}

/** A message, on standard error. If that is closed, nobody is left to tell. */
export function say(text: string): void {
  showStatus('');
  writeAll(STDERR, `arrsort: ${text.split('\n').map(harmless).join('\n')}\n`);
}

/** Shows a line on the terminal until the next one, or a message, replaces it. */
export function showStatus(text: string): void {
  if (text || isStatusShown) writeAll(STDERR, ERASE_LINE + text);
  isStatusShown = text !== '';
}

/** Prints what went wrong, and gives the exit status. */
export function reportFailure(error: unknown): number {
  if (!(error instanceof ArrsortError)) {
    say(`internal error: ${error instanceof Error ? error.message : String(error)}`);
    return 1;
  }
  const status = error.blame === 'usage' ? 2 : (STATUS_BY_CODE[error.code] ?? 1);
  if (status !== 0) say(error.message);
  return status;
}

/** Messages quote names and cells from the input, which must neither steer nor flood the terminal. */
function harmless(line: string): string {
  const short =
    line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE / 2)} ... ${line.slice(-LONGEST_LINE / 2)}` : line;
  const escape = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return short.replace(/[^\t -~\xa0-\u2027\u202f-\u2065\u206a-\ufefe\uff00-\uffff]/g, escape);
}

function writeAll(fd: number, text: string): NodeJS.ErrnoException | undefined {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (error) {
      const failure = error as NodeJS.ErrnoException;
      if (failure.code !== 'EAGAIN') return failure;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  return undefined;
}
