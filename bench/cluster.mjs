// node bench/cluster.mjs: what the Spark engine costs beside the local one, on the same cores. See docs/cluster.md.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { loopbackSpark } from '../tools/loopback-spark.mjs';
import { DATASETS, writeDataset } from './data/datasets.mjs';
import { ROOT } from './folders.mjs';
import { formatSeconds } from './table.mjs';

const WORK = path.join(ROOT, '.cache/bench/cluster');
const COMMANDS = ['sort-array -c tags', 'sort-by -k user'];
const SPARK = '--engine spark --master local[*] --conf spark.ui.enabled=false';
const env = loopbackSpark();

function timed(args) {
  const start = performance.now();
  execFileSync(process.execPath, [path.join(ROOT, 'dist/cli.cjs'), ...args.split(' ')], { cwd: WORK, env });
  return formatSeconds((performance.now() - start) / 1000);
}

fs.mkdirSync(WORK, { recursive: true });
try {
  console.log('| Command | Rows | Local | Spark |\n| --- | --- | --- | --- |');
  for (const dataset of [DATASETS.tiny, DATASETS.events]) {
    const { rows } = await writeDataset(dataset, 1, path.join(WORK, 'in'));
    for (const command of COMMANDS) {
      const local = timed(`${command} in.ndjson -o local.ndjson`);
      const spark = timed(`${command} in.ndjson -o spark.ndjson ${SPARK}`);
      execFileSync('cmp', ['local.ndjson', 'spark.ndjson'], { cwd: WORK });
      console.log(`| \`${command}\` | ${rows.toLocaleString('en')} | ${local} | ${spark} |`);
    }
  }
} finally {
  fs.rmSync(WORK, { recursive: true });
}
