import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { fileSource } from '../../src/streams/input/source.js';
import { scratchFolder } from '../support/scratch.js';

const content = randomBytes(300_000);

/** Lingers over each chunk, which must stay intact meanwhile. */
async function readSlowly(source) {
  const chunks = [];
  const buffers = new Set();
  for await (const chunk of source.chunks()) {
    await setTimeout(1);
    chunks.push(Buffer.from(chunk));
    buffers.add(chunk.buffer);
  }
  return { isIntact: Buffer.concat(chunks).equals(content), buffers: buffers.size };
}

function makeFifo() {
  const path = join(scratchFolder(), 'fifo');
  execFileSync('mkfifo', [path]);
  return path;
}

test('a file is read through two buffers, and can be read again', async () => {
  const source = fileSource(join(scratchFolder({ rows: content }), 'rows'), undefined, 16_384);
  expect(await readSlowly(source)).toEqual({ isIntact: true, buffers: 2 });
  expect(await readSlowly(source)).toEqual({ isIntact: true, buffers: 2 });
  expect(source).toMatchObject({ size: content.length, bytesRead: content.length, rereadable: true });
});

test('a FIFO is read through a few buffers, though its writer comes late', async () => {
  const path = makeFifo();
  const reading = readSlowly(fileSource(path, undefined, 16_384));
  await setTimeout(20);
  await fs.promises.writeFile(path, content);
  expect(await reading).toEqual({ isIntact: true, buffers: 4 });
});

test('an abort ends a pending read', async () => {
  const controller = new AbortController();
  const reading = readSlowly(fileSource(makeFifo(), controller.signal));
  controller.abort(new Error('enough'));
  await expect(reading).rejects.toThrow('enough');
});
