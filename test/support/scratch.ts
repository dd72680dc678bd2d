import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder that holds the given files until the test ends. */
export function scratchFolder(files = {}) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'arrsort-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Every file below a folder, hidden ones too, with its content. */
export function filesIn(folder, encoding = 'utf8') {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(join(folder, name), encoding)]));
}
