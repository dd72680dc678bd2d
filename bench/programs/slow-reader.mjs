// Copies standard input to standard output: nothing at first, and then far more slowly than any of the tools writes.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const STALL_MS = 3000;
const BYTES_PER_MS = 50_000;

await sleep(STALL_MS);
let owedMs = 0;
for await (const chunk of process.stdin) {
  fs.writeFileSync(process.stdout.fd, chunk);
  owedMs += chunk.length / BYTES_PER_MS;
  if (owedMs < 20) continue;
  await sleep(owedMs);
  owedMs = 0;
}
