// Checks that the tools did the same work. Each output is boiled down as a stream, so only one is ever on the disk.
import { parse } from 'csv-parse';
import { createHash, hash } from 'node:crypto';
import fs from 'node:fs';
import { createInterface } from 'node:readline';

async function hashOfBytes(path) {
  const bytes = createHash('sha1');
  for await (const chunk of fs.createReadStream(path, { highWaterMark: 2 ** 20 })) bytes.update(chunk);
  return bytes.digest('hex');
}

async function* rowsOf(path, format) {
  const input = fs.createReadStream(path);
  if (format === 'csv') yield* input.pipe(parse({ columns: true }));
  else for await (const line of createInterface({ input })) yield JSON.parse(line);
}

/** By name, as Polars writes a wide row's fields in an order of its own. */
function textOf(row) {
  const names = Object.keys(row).sort();
  return JSON.stringify([names, names.map((name) => row[name])]);
}

/** `content` is a sum, blind to order. `order` follows the keys of a row sort, and otherwise the whole rows. */
async function summaryOfValues(path, format, sortedBy) {
  const order = createHash('sha1');
  let content = 0;
  let rows = 0;
  for await (const row of rowsOf(path, format)) {
    const text = textOf(row);
    order.update(sortedBy ? `${JSON.stringify(row[sortedBy])}\n` : text);
    content = (content + Number.parseInt(hash('sha1', text).slice(0, 12), 16)) % 2 ** 48;
    rows++;
  }
  return { rows, content, order: order.digest('hex') };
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
