// The package as users get it. Packing rebuilds dist/, so all of this happens in a copy. It needs the npm registry.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/command.js';

const home = fs.mkdtempSync(path.join(tmpdir(), 'arrsort-package-'));
const copy = path.join(home, 'source');
const tarball = path.join(home, 'arrsort.tgz');
const tool = (name) => path.join(ROOT, 'node_modules/.bin', name);

/** Gives standard output, and fails with all the output unless the status is 0. */
function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

beforeAll(() => {
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && fs.existsSync(path.join(ROOT, name)))) {
    fs.cpSync(path.join(ROOT, file), path.join(copy, file));
  }
  run(copy, 'git', 'init');
  run(copy, 'git', 'add', '.');
  run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Copy',
  );
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
  fs.renameSync(path.join(copy, run(copy, 'npm', 'pack').trim().split('\n').at(-1)), tarball);
});

afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

test('publint finds nothing', () => {
  expect(run(home, tool('publint'), 'run', tarball, '--strict')).toContain('All good');
});

test('the types are right for every resolver that reads ESM', () => {
  const entries = run(home, tool('attw'), tarball, '--profile', 'esm-only', '--format', 'ascii');
  expect(entries).toContain('"arrsort/ops"');
});

test('the tarball has the notices of the packages that it bundles', () => {
  const notices = run(home, 'tar', '-xzOf', tarball, 'package/dist/NOTICES.txt');
  for (const name of ['commander', 'csv-parse', 'iconv-lite'])
    expect(notices).toMatch(new RegExp(`== ${name} [^=]*==[^=]*Copyright`));
});

describe.each([
  ['the tarball', tarball],
  ['a git URL', `git+${pathToFileURL(copy)}`],
])('installed from %s', (_, source) => {
  const project = fs.mkdtempSync(path.join(home, 'project-'));
  const ROWS = 500_000;

  function node(name, code) {
    fs.writeFileSync(path.join(project, name), code);
    return run(project, process.execPath, name);
  }

  beforeAll(() => {
    fs.writeFileSync(path.join(project, 'package.json'), '{"private":true}');
    fs.writeFileSync(path.join(project, 'in.ndjson'), '{"t":[2,1]}\n'.repeat(ROWS));
    run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source, '@types/node@20');
  });

  test('the command runs, with threads and with other encodings', () => {
    const arrsort = (...args) => run(project, 'node_modules/.bin/arrsort', ...args);
    expect(arrsort('--col', 't', '--threads', '2', 'in.ndjson') === '{"t":[1,2]}\n'.repeat(ROWS)).toBe(true);
    expect(arrsort('sort-by', '-k', 't', '--limit', '1', '--encoding', 'koi8-r', 'in.ndjson')).toBe('{"t":[2,1]}\n');
  });

  test('the library runs in both modes, and its worker answers', () => {
    const code = `
      import { once } from 'node:events';
      import fs from 'node:fs';
      import { readRows, sortArray, sortBy, writeRows } from 'arrsort';
      const answer = once(process, 'worker').then(([worker]) => once(worker, 'message'));
      const bytes = sortArray({ col: 't', format: 'ndjson', threads: 2 });
      const output = bytes.pipe(readRows()).pipe(sortBy((row) => row.t, { limit: 1 })).pipe(writeRows({ format: 'csv' }));
      bytes.write(fs.readFileSync('in.ndjson'));
      await answer;
      bytes.end();
      output.pipe(process.stdout);`;
    expect(node('library.mjs', code)).toBe('t\n"[1,2]"\n');
  });

  test.runIf(process.features.require_module)('CommonJS can require it', () => {
    const code = `
      const [main, ops] = [require('arrsort'), require('arrsort/ops')];
      console.log(ops.sortArray([2, 1]), main.ArrsortError === ops.ArrsortError);
      main.sortArray({ col: '_', format: 'ndjson' }).end('[4,3]').pipe(process.stdout);`;
    expect(node('library.cjs', code)).toBe('[ 1, 2 ] true\n[3,4]');
  });

  test('TypeScript finds the types, and they refuse mistakes', () => {
    fs.copyFileSync(path.join(import.meta.dirname, 'usage.mts'), path.join(project, 'usage.mts'));
    expect(run(project, tool('tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'usage.mts')).toBe('');
  });
});
