// Checks that the tools did the same work. Each output is boiled down as a stream, so only one is ever on the disk.
import { parse } from 'csv-parse';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { finished } from 'node:stream/promises';
import { crc32 } from 'node:zlib';

async function hashOfBytes(path) {
  const bytes = createHash('sha1');
  for await (const chunk of fs.createReadStream(path, { highWaterMark: 2 ** 20 })) bytes.update(chunk);
  return bytes.digest('hex');
}

/** A callback, since a promise for each row would take longer than the runs that are checked. */
async function forEachRow(path, format, visit) {
  const input = fs.createReadStream(path, { encoding: 'utf8' });
  if (format === 'csv') return finished(input.pipe(parse({ columns: true })).on('data', visit));
  let unfinished = '';
  for await (const text of input) {
    const lines = (unfinished + text).split('\n');
    unfinished = lines.pop();
    for (const line of lines) visit(JSON.parse(line));
  }
  if (unfinished !== '') visit(JSON.parse(unfinished));
}

/** By name, as Polars writes a wide row's fields in an order of its own. */
function textOf(row) {
  const names = Object.keys(row).sort();
  return JSON.stringify([names, names.map((name) => row[name])]);
}

/** `content` is a sum, blind to order. `order` follows the keys of a row sort, and otherwise the whole rows. */
async function summaryOfValues(path, format, sortedBy) {
  const summary = { rows: 0, content: 0, order: 0 };
  await forEachRow(path, format, (row) => {
    const checksum = crc32(textOf(row));
    summary.rows++;
    summary.content = (summary.content + checksum) % 2 ** 48;
    summary.order = crc32(`${JSON.stringify(sortedBy ? row[sortedBy] : checksum)}\n`, summary.order);
  });
  return summary;
}

/** Reads arrsort's output, and gives a function that throws unless a peer's output agrees with it. */
export async function expectationFrom(ourPath, { format, rows, sortedBy, onlyBytes }) {
  const ourBytes = await hashOfBytes(ourPath);
  const ours = onlyBytes ? undefined : await summaryOfValues(ourPath, format, sortedBy);
  if (ours && ours.rows !== rows) throw new Error(`arrsort wrote ${ours.rows} rows of ${rows}`);

  return async (path, { name, exact }) => {
    if ((await hashOfBytes(path)) === ourBytes) return;
    if (exact) throw new Error(`${name} and arrsort differ in their bytes`);
    const theirs = await summaryOfValues(path, format, sortedBy);
    const difference = Object.keys(ours).find((aspect) => ours[aspect] !== theirs[aspect]);
    if (difference) throw new Error(`${name} and arrsort differ in their ${difference}`);
  };
}
