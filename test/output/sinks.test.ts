import fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openFileOutput } from '../../src/streams/output/file-output.js';
import { openOutput } from '../../src/streams/output/open-output.js';
import { openPartitions } from '../../src/streams/output/partitions.js';
import { filesIn, scratchFolder } from '../support/scratch.js';

async function fill(sink, ...texts) {
  for (const text of texts) await sink.write(Buffer.from(text));
  await sink.commit();
}

describe('a file', () => {
  test('is not touched before the commit, and keeps its permissions', async () => {
    const folder = scratchFolder({ out: 'old' });
    fs.chmodSync(join(folder, 'out'), 0o640);
    const sink = openOutput(join(folder, 'out'));
    expect(filesIn(folder)).toEqual({ out: 'old' });
    await sink.write(Buffer.from('new'));
    expect(filesIn(folder).out).toBe('old');
    await sink.commit();
    expect(filesIn(folder)).toEqual({ out: 'new' });
    expect(fs.statSync(join(folder, 'out')).mode & 0o777).toBe(0o640);
  });

  test('that is discarded during a write leaves nothing', async () => {
    const folder = scratchFolder({ out: 'old' });
    const sink = openOutput(join(folder, 'out'));
    const writing = sink.write(Buffer.alloc(1 << 20));
    sink.discard();
    await expect(writing).rejects.toThrow('given up');
    await expect(sink.commit()).rejects.toThrow('given up');
    expect(filesIn(folder)).toEqual({ out: 'old' });
  });

  test('is written through a link, even a dangling one', async () => {
    const folder = scratchFolder();
    fs.symlinkSync('target', join(folder, 'link'));
    await fill(openOutput(join(folder, 'link')), 'new');
    expect(filesIn(folder)).toEqual({ link: 'new', target: 'new' });
  });

  test.each([
    ['absent/out', 'no such file or folder'],
    ['.', 'is a folder'],
  ])('at %s is refused before any work', (name, message) => {
    expect(() => openOutput(join(scratchFolder(), name))).toThrow(message);
  });

  test('is compressed if its name says so', async () => {
    const output = join(scratchFolder(), 'out.csv.gz');
    const texts = Array.from({ length: 4 }, () => Array.from({ length: 40_000 }, Math.random).join('\n'));
    await fill(openFileOutput({ output }), ...texts);
    expect(gunzipSync(fs.readFileSync(output)).toString()).toBe(texts.join(''));
  });
});

describe('the output encoding', () => {
  test.each([
    ['utf-16', ['é'], '\xff\xfe\xe9\0'],
    ['utf-16', ['\ufeff', 'é'], '\xff\xfe\xe9\0'],
    ['utf-16be', ['é', '\ufeff'], '\0\xe9\xfe\xff'],
    ['utf-8-bom', ['a', 'b'], '\xef\xbb\xbfab'],
    ['windows-1252', ['\ufeff€?'], '\x80?'],
  ])('%s writes %j', async (outputEncoding, texts, expected) => {
    const output = join(scratchFolder(), 'out');
    await fill(openFileOutput({ output, outputEncoding }), ...texts);
    expect(fs.readFileSync(output, 'latin1')).toBe(expected);
  });

  test('never stands in a question mark', async () => {
    const sink = openFileOutput({ output: join(scratchFolder(), 'out'), outputEncoding: 'latin1' });
    await expect(fill(sink, 'é€')).rejects.toThrow('"€" (U+20AC) cannot be written as latin1');
  });

  test('is not mixed when a file in place shows its own late', async () => {
    const output = join(scratchFolder({ out: '' }), 'out');
    const encoding = { name: 'utf-8', bom: false };
    const sink = openFileOutput({ output, files: [output] }, () => encoding);
    await sink.write(Buffer.from('é'));
    encoding.name = 'windows-1252';
    await expect(fill(sink, 'é')).rejects.toThrow('--output-encoding');
  });
});

describe('partitions', () => {
  const old = { 'part-00000.csv': 'old', 'part-00007.ndjson': 'old', 'part-00000.csv.bak': 'mine', notes: 'mine' };

  test('replace the parts of an earlier run, and nothing else', async () => {
    const folder = scratchFolder(old);
    const partitions = openPartitions(folder, 2, 'csv');
    await fill(partitions.part(0), 'new');
    await partitions.commit();
    expect(filesIn(folder)).toEqual({
      ...old,
      'part-00000.csv': 'new',
      'part-00001.csv': '',
      'part-00007.ndjson': undefined,
    });
  });

  test('leave the old parts if one cannot be moved into place', async () => {
    const files = { ...old, 'part-00001.csv/inner': 'mine' };
    const folder = scratchFolder(files);
    const partitions = openPartitions(folder, 2, 'csv');
    await expect(partitions.commit()).rejects.toThrow('cannot write');
    partitions.discard();
    expect(filesIn(folder)).toEqual(files);
  });

  test('take back the folders that they made', async () => {
    const folder = scratchFolder();
    const partitions = openPartitions(join(folder, 'a/b'), 2, 'csv');
    await fill(partitions.part(0), 'new');
    partitions.discard();
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});
