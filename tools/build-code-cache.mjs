// Saves the bytecode that src/cli/launcher.ts starts from. V8 compiles a function when it is first called, so the
// command is run on a row of each format, and each run adds to the cache what it has compiled.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const SAVE_AT_EXIT = `process.on('exit', () => {
  const { cachePath, script } = require(process.argv[1]);
  require('node:fs').writeFileSync(cachePath, script.createCachedData());
});`;

const FILES = { 'save.cjs': SAVE_AT_EXIT, 'in.ndjson': '{"a":["é",1]}\n', 'in.csv': 'a,b\n"[2,1]",1\n' };
const COMMANDS = ['--col a', 'sort-by -k a', 'map --set a=reverse(a)'];
const RUNS = COMMANDS.flatMap((command) => [`${command} in.ndjson -o out.ndjson`, `${command} in.csv`, command]);

export function buildCodeCache(launcher) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'arrsort-build-'));
  try {
    for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(cwd, name), text);
    for (const run of RUNS) {
      const args = ['--require', './save.cjs', path.resolve(launcher), ...run.split(' ')];
      execFileSync(process.execPath, args, { cwd, input: run.includes('in.') ? undefined : FILES['in.ndjson'] });
    }
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}
