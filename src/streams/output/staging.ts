// Output is written under a hidden name beside its target and renamed when it is whole.
import { fchmodSync, fchownSync, openSync, statSync } from 'node:fs';
import { join } from 'node:path';

export function stagingPath(folder: string): string {
  return join(folder, `.arrsort-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Creates a file that is to replace `target`, with the owner and permissions of what is there now. */
export function createLike(path: string, target: string): number {
  const old = statSync(target, { throwIfNoEntry: false });
  // Private from the start, so that nobody can open it who could not open the old one.
  const fd = openSync(path, 'wx', old ? 0o600 : 0o666);
  if (old) {
    bestEffort(() => fchownSync(fd, -1, old.gid));
    bestEffort(() => fchownSync(fd, old.uid, -1));
    bestEffort(() => fchmodSync(fd, old.mode & 0o7777));
  }
  return fd;
}

/** For what only root or only some file systems allow, and for cleaning up after an error that matters more. */
export function bestEffort(action: () => void): void {
  try {
    action();
  } catch {
    // The run's outcome does not depend on it.
  }
}
