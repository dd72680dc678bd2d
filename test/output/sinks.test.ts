import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openOutput } from '../../src/streams/output/open-output.js';
import { filesIn, scratchFolder } from '../support/scratch.js';

test('a file that is discarded in the middle of a write leaves nothing', async () => {
  const folder = scratchFolder({ out: 'old' });
  const sink = openOutput(join(folder, 'out'));
  const writing = sink.write(Buffer.alloc(1 << 20));
  sink.discard();
  await expect(writing).rejects.toThrow('given up');
  await expect(sink.commit()).rejects.toThrow('given up');
  expect(filesIn(folder)).toEqual({ out: 'old' });
});
