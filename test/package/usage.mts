// Compiled against the installed package, never run.
import { pipeline } from 'node:stream/promises';
import { ArrsortError, arraySort, mapRows, readRows, sortArray, sortBy, writeRows, type Warning } from 'arrsort';
import * as ops from 'arrsort/ops';

await pipeline(
  process.stdin,
  readRows({ format: 'csv', lists: ['tags'] }).on('warning', (warning: Warning) => console.error(warning.code)),
  arraySort({ col: 'tags', cmp: (l, r) => l.length - r.length }),
  mapRows({ set: ['n = size(tags)', (row) => ({ m: row.n })] }),
  sortBy((row) => [row.user, row.ts], { desc: true, memory: '256M' }),
  writeRows({ format: 'ndjson' }),
  process.stdout,
).catch((error: unknown) => error instanceof ArrsortError && console.error(error.code, error.line));

export const sorted: number[] = ops.sortArray([2, 1]);

// @ts-expect-error: there is no such format
sortArray({ col: 'tags', format: 'xml' });
// @ts-expect-error: the row has no such field
sortBy<{ user: string }>((row) => row.usr);
