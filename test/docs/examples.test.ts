// Runs every example in the manual, and compares what it prints with what the page shows.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, ROOT, shell } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { examplesIn, PAGES, readPage } from './pages.js';

/** A project that has the package installed, and its own copy of the samples, which an example may rewrite. */
function readersFolder() {
  const folder = scratchFolder();
  fs.cpSync(path.join(ROOT, 'fixtures'), path.join(folder, 'fixtures'), { recursive: true });
  fs.mkdirSync(path.join(folder, 'node_modules/.bin'), { recursive: true });
  fs.symlinkSync(ROOT, path.join(folder, 'node_modules/arrsort'));
  fs.symlinkSync(COMMAND, path.join(folder, 'node_modules/.bin/arrsort'));
  return folder;
}

function run(code, language, cwd) {
  if (language === 'js') fs.writeFileSync(path.join(cwd, 'example.mjs'), code);
  const command = language === 'js' ? '"$ARRSORT_NODE" example.mjs' : code;
  return shell(`PATH="$PWD/node_modules/.bin:$PATH"\n${command}`, { cwd });
}

/** A page cannot show a carriage return, or that the last line has no end. */
const asShown = (output) => output.replaceAll('\r\n', '\n').replace(/[^\n]$/, '$&\n');

const examples = PAGES.flatMap((page) => examplesIn(readPage(page)).map((example) => ({ page, ...example })));

for (const { page, line, language, steps } of examples) {
  test(`${page}:${line}`, () => {
    expect(steps, 'a console block needs a line that starts with "$ "').not.toHaveLength(0);
    const folder = readersFolder();
    for (const { code, output } of steps) {
      const { stdout, stderr } = run(code, language, folder);
      // The two streams have no order between them, so the page may show the messages anywhere among the rows.
      expect(output, code).toContain(stderr);
      expect(asShown(stdout), code).toBe(output.replace(stderr, ''));
    }
  });
}
