// npm run bench -- [options] [JOB or GROUP...]. The method is in docs/performance.md.
import { InvalidArgumentError, program } from 'commander';
import fs from 'node:fs';
import path from 'node:path';
import { writeDataset } from './data/datasets.mjs';
import { WORK } from './folders.mjs';
import { installPeers } from './install.mjs';
import { JOBS } from './jobs.mjs';
import { hasPlaceFor, publish } from './publish.mjs';
import { race } from './race.mjs';
import { formatSeconds, table } from './table.mjs';

const positive = (isValid) => (text) => {
  if (isValid(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be above 0, and for --runs whole.');
};

const NAMES = [...new Set(JOBS.flatMap(({ group, name }) => [group, name]))];

program
  .name('npm run bench --')
  .addArgument(program.createArgument('[jobs...]', 'jobs or groups of them; all by default').choices(NAMES))
  .option('--scale <factor>', 'multiply the number of rows', positive(Number.isFinite), 1)
  .option('--runs <count>', 'runs of each tool', positive(Number.isInteger), 5)
  .option('--write', 'put the results into docs/performance.md and docs/benchmark.svg')
  .parse();

const { args: chosen } = program;
const { scale, runs, write } = program.opts();
if (write && !hasPlaceFor(scale)) program.error(`docs/performance.md has no table for scale ${scale}`);
const jobs = JOBS.filter(({ name, group }) => chosen.length === 0 || chosen.includes(name) || chosen.includes(group));

/** Runs the jobs that share an input together, so that it is written once and only one is on the disk. */
async function* raceAll() {
  for (const data of new Set(jobs.map((job) => job.data))) {
    const input = await writeDataset(data, scale, path.join(WORK, 'input'));
    for (const job of jobs.filter((job) => job.data === data)) {
      try {
        yield await race(job, input, runs);
      } catch (error) {
        console.error(`${job.name}: ${error.message}`);
        process.exitCode = 1;
      }
    }
    fs.rmSync(input.path);
  }
}

installPeers();
fs.mkdirSync(WORK, { recursive: true });
const results = [];
try {
  for await (const result of raceAll()) {
    const { job, ours, fastest } = result;
    console.error(`${job.name}: ${formatSeconds(ours.seconds)}, ${fastest.name} ${formatSeconds(fastest.seconds)}`);
    results.push(result);
  }
} finally {
  fs.rmSync(WORK, { recursive: true });
}

results.sort((a, b) => jobs.indexOf(a.job) - jobs.indexOf(b.job));
console.log(`\n${table(results)}`);
if (write && results.length === jobs.length) publish(results, { scale, runs });
