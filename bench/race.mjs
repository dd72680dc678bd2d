// Runs one job: its tools in turn, round after round.
import fs from 'node:fs';
import path from 'node:path';
import { expectationFrom } from './agreement.mjs';
import { WORK } from './folders.mjs';
import { measure } from './measure.mjs';

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

function summarise({ name }, runs) {
  if (runs.some((run) => run.failure)) return { name, failed: true };
  return {
    name,
    seconds: median(runs.map((run) => run.seconds)),
    mebibytes: Math.max(...runs.map((run) => run.mebibytes)),
  };
}

/** A peer that fails, as one may for lack of memory, is reported and drops out. A wrong answer is an error. */
export async function race(job, input, rounds) {
  const output = path.join(WORK, `output.${input.format}`);
  const runsOf = new Map([job.ours, ...job.peers].map((tool) => [tool, []]));
  const check = { ...input, sortedBy: job.sortedBy, onlyBytes: job.peers.every((peer) => peer.exact) };
  let expectAgreement;

  for (let round = 0; round < rounds * job.repeat; round++) {
    for (const [tool, runs] of runsOf) {
      if (runs.at(-1)?.failure) continue;
      const run = measure(tool, job, input.path, output);
      runs.push(run);
      if (run.failure) {
        if (tool === job.ours) throw new Error(run.failure);
        console.error(`${job.name}: ${tool.name} failed\n${run.failure}`);
      } else if (round === 0 && !tool.idle) {
        if (tool === job.ours) expectAgreement = await expectationFrom(output, check);
        else await expectAgreement(output, tool);
      }
    }
  }
  fs.rmSync(output, { force: true });

  const [ours, ...peers] = [...runsOf].map(([tool, runs]) => summarise(tool, runs));
  const [fastest] = peers.filter((peer) => !peer.failed).sort((a, b) => a.seconds - b.seconds);
  if (!fastest) throw new Error('no peer finished, so the output is unchecked');
  // Behind a slow reader every tool takes the reader's time.
  const ratio = job.slowReader ? undefined : fastest.seconds / ours.seconds;
  return { job, input, ours, peers, fastest, ratio };
}
