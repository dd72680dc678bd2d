// The input files: how many rows each has at scale 1, and how a row is spelled.
import fs from 'node:fs';
import { Rows } from './rows.mjs';

const MILLION = 1_000_000;
const SHARED_PREFIX = 'https://example.com/' + 'archive/'.repeat(20);

const ndjson = (rows, makeRow, spell = JSON.stringify) => ({ format: 'ndjson', rows, makeRow, spell });
const event = (rows, id) => rows.event(id);
const padded = (number) => `user_${String(number).padStart(10, '0')}`;

/** Enough events to spill several times under 256 MiB, each with the user that `rename` gives it. */
const renamedEvents = (rename) =>
  ndjson(2 * MILLION, (rows, id) => {
    const row = rows.event(id);
    return { ...row, user: rename(row) };
  });

function csvCell(value) {
  if (typeof value === 'number' || value === null) return value ?? '';
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text.includes(',') || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** As Python's `json.dumps` writes it: a space after each comma and colon, and only ASCII. */
function pythonJson(value) {
  if (Array.isArray(value)) return `[${value.map(pythonJson).join(', ')}]`;
  if (value === null || typeof value !== 'object') {
    return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  }
  const members = Object.entries(value).map(([name, member]) => `"${name}": ${pythonJson(member)}`);
  return `{${members.join(', ')}}`;
}

export const DATASETS = {
  events: ndjson(MILLION, event),
  csvEvents: { format: 'csv', rows: MILLION, makeRow: event, spell: (row) => Object.values(row).map(csvCell).join() },
  manyEvents: ndjson(10 * MILLION, event),
  tiny: { ...ndjson(10, event), fixedSize: true },
  pythonEvents: ndjson(MILLION, event, pythonJson),
  wideRows: ndjson(100_000, (rows, id) => rows.wide(id)),
  longArrays: ndjson(4000, (rows, id) => rows.longArray(id)),
  randomKeys: renamedEvents(({ user }) => user),
  equalKeys: renamedEvents(() => padded(0)),
  sortedKeys: renamedEvents(({ id }) => padded(id)),
  reversedKeys: renamedEvents(({ id }) => padded(1e9 - id)),
  prefixedKeys: renamedEvents(({ user }) => SHARED_PREFIX + user),
  shortRows: ndjson(20 * MILLION, (rows) => rows.short()),
};

function* textOf({ format, makeRow, spell }, count) {
  const rows = new Rows();
  let text = '';
  for (let id = 0; id < count; id++) {
    const row = makeRow(rows, id);
    if (id === 0 && format === 'csv') text += `${Object.keys(row).join()}\n`;
    text += `${spell(row)}\n`;
    if (text.length < 2 ** 16) continue;
    yield text;
    text = '';
  }
  yield text;
}

/** Writes the file through to the disk, so that no timed run pays for that. */
export async function writeDataset(dataset, scale, pathWithoutExtension) {
  const rows = dataset.fixedSize ? dataset.rows : Math.ceil(dataset.rows * scale);
  const path = `${pathWithoutExtension}.${dataset.format}`;
  const file = await fs.promises.open(path, 'w');
  await file.writeFile(textOf(dataset, rows));
  await file.sync();
  await file.close();
  return { path, format: dataset.format, rows, bytes: fs.statSync(path).size };
}
