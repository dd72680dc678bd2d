// Seeded mutation fuzzing of whole files, through every command. ARRSORT_FUZZ_RUNS sets the number of files.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ArrsortError, processFiles } from '../../dist/index.js';
import { seededRandom } from '../support/random.js';
import { scratchFolder } from '../support/scratch.js';

const RUNS = Number(process.env.ARRSORT_FUZZ_RUNS ?? 1000);
const NO_TIME_LIMIT = 0;

// As Latin-1, so that an edit can break a UTF-8 sequence.
const SEEDS = [
  '{"k":"b\\u00e9","tags":[3, 1.50,null]}\n{"k":2,"tags":["\xc3\xa9","a"],"o":{"tags":[{}]}}\r\n\n{"K":[1],"tags":null}',
  'k,tags,note\n10,"[3, 1]","two\nlines"\n9,"[""b"",""a""]",5" nail\n,[],\n1.5,"[\'b\', None]",\xc3\xa9\n',
  '\xef\xbb\xbfsep=;\r\nTitle;;\r\nk;tags;n\r\n3,50;{b,"a c"};1\r\n1.234,5;[b, a];2\r\n-2;[3 1 2];3\r\n',
  'k\ttags\r30/01/2021\t(2, 1)\r01/02/2021 10:00\t[[2],[1]]\r',
];
const PIECES = [...'{}[](),;:"\'\\ \t\r\n\0.-/e019\x80\xc3\xff', '\r\n', '""', 'null', 'tags', '\\ud800', '1e999'];

const COMMANDS = [
  { command: 'sort-array', col: 'tags', desc: true },
  { command: 'sort-array', col: 'tags', as: 'o.sorted', order: 'natural' },
  { command: 'array-sort', col: 'tags', cmp: '(l, r) -> if(l < r, 1, -1)' },
  { command: 'shuffle', col: 'tags', seed: 1 },
  { command: 'map', set: ['n = size(tags)', 'tags = reverse(tags)'] },
  { command: 'sort-by', key: 'k' },
  { command: 'sort-by', key: 'tags DESC, k', ties: 'row' },
  { command: 'sort-by-key' },
];
/** These only move bytes. */
const keepsBytes = ({ command, as }) => command !== 'map' && as === undefined;
const visibleBytes = (...files) =>
  Buffer.concat(files.map((file) => fs.readFileSync(file)))
    .filter((byte) => byte > 0x22 && byte < 0x80)
    .sort()
    .toString();

test(
  'every file gives an ArrsortError, or rows out plus rows rejected are the rows in',
  { timeout: NO_TIME_LIMIT },
  async () => {
    const { pick, mutant } = seededRandom();
    const folder = scratchFolder();
    const [input, output, rejects] = ['in', 'out', 'rejects'].map((name) => join(folder, name));
    let results = 0;
    for (let run = 0; run < RUNS; run++) {
      const text = mutant(SEEDS, PIECES);
      const command = pick(COMMANDS);
      fs.writeFileSync(input, text, 'latin1');
      const job = { ...command, files: [input], output, rejects, onError: 'skip', escapeFormulas: false };
      const stats = await processFiles(job).catch((error) => error);
      if (stats instanceof ArrsortError) continue;
      const about = JSON.stringify([command, text]);
      expect(stats, about).not.toBeInstanceOf(Error);
      expect(stats.rowsWritten + stats.badRows, about).toBe(stats.rowsRead);
      // A zero byte may make the file UTF-16, whose bytes change on the way.
      if (keepsBytes(command) && !text.includes('\0'))
        expect(visibleBytes(output, rejects), about).toBe(visibleBytes(input));
      results++;
    }
    expect(results).toBeGreaterThan(RUNS / 2);
  },
);
