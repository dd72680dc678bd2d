// How each tool is started. `command` gives its arguments for an input and an output, either of which may be a pipe.
// A tool that is `exact` must write arrsort's very bytes; the others, the same values.
import path from 'node:path';
import { ROOT, TEMP } from './folders.mjs';
import { polarsPython } from './install.mjs';

export const STDIN = '/dev/stdin';
export const STDOUT = '/dev/stdout';

export const program = (name) => path.join(import.meta.dirname, 'programs', name);

const fileArguments = ({ input, output }) => [
  ...(input === STDIN ? [] : [input]),
  ...(output === STDOUT ? [] : ['-o', output]),
];

export const arrsort = (args) => ({
  name: 'arrsort',
  command: (files) => [process.execPath, path.join(ROOT, 'dist/cli.cjs'), ...args, ...fileArguments(files)],
});

// A CSV header stays on top without help: as a number it is 0, as the empty cells are, and the sort is stable.
export const gnuSort = (args) => ({
  name: 'GNU sort',
  exact: true,
  env: { LC_ALL: 'C' },
  command: (files) => ['sort', '-s', ...args, ...fileArguments(files)],
});

export const duckdb = (query, megabytes) => ({
  name: 'DuckDB',
  env: megabytes && { MEMORY_LIMIT: `${megabytes}MiB` },
  command: ({ input, output }) => [process.execPath, program('duckdb.mjs'), query, input, output],
});

export const polars = (query, megabytes) => ({
  name: 'Polars',
  env: megabytes && { POLARS_OOC_MEMORY_BUDGET_MB: megabytes, POLARS_OOC_SPILL_DIR: TEMP },
  command: ({ input, output }) => [polarsPython(), program('polars_queries.py'), query, input, output],
});

export const objectSort = (name) => ({
  name,
  command: ({ input, output }) => [process.execPath, program('object-sort.mjs'), name, input, output],
});

export const idleNode = { name: 'node -e 0', idle: true, command: () => [process.execPath, '-e', '0'] };
