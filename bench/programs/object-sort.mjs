// node object-sort.mjs arrsort|external-merge-sort INPUT OUTPUT
// Sorts objects by user. Both libraries get the same reader and writer, so only the sort differs.
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { loadPeer } from './load-peer.mjs';

const [library, input, output] = process.argv.slice(2);

/** external-merge-sort counts rows, not bytes. This many keep it within the memory that arrsort is given. */
const ROWS_IN_MEMORY = 50_000;

async function* readObjects(path) {
  let partial = '';
  for await (const chunk of fs.createReadStream(path, 'utf8')) {
    const lines = (partial + chunk).split('\n');
    partial = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

async function* toText(objects) {
  let text = '';
  for await (const object of objects) {
    text += `${JSON.stringify(object)}\n`;
    if (text.length < 2 ** 16) continue;
    yield text;
    text = '';
  }
  yield text;
}

async function spill(objects, path) {
  await pipeline(objects, toText, fs.createWriteStream(path));
  return readObjects(path);
}

const userOf = (row) => row.user;

const SORTS = {
  async arrsort() {
    const { sortBy } = await import('arrsort');
    return sortBy(userOf, { memory: '256M' });
  },
  'external-merge-sort'() {
    const { sort, compareOn, createStore } = loadPeer('external-merge-sort');
    return (rows) => sort(rows, { maxSize: ROWS_IN_MEMORY, comparer: compareOn(userOf), store: createStore(spill) });
  },
};

await pipeline(readObjects(input), await SORTS[library](), toText, fs.createWriteStream(output));
