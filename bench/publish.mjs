// Puts results into the manual: a table between the markers for their scale, and at scale 1 the chart.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chart } from './chart.mjs';
import { ROOT } from './folders.mjs';
import { peerVersions } from './install.mjs';
import { table } from './table.mjs';

const PAGE = path.join(ROOT, 'docs/performance.md');
const CHART = path.join(ROOT, 'docs/benchmark.svg');

const markedSection = (scale) => new RegExp(`(<!-- results at scale ${scale} -->).*?(<!-- end of results -->)`, 's');

export const hasPlaceFor = (scale) => markedSection(scale).test(fs.readFileSync(PAGE, 'utf8'));

function conditions(runs) {
  const processor = `${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}`;
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB of memory`;
  return [
    `${runs === 1 ? 'One run' : `Medians of ${runs} runs`} on ${processor}, with ${memory}, under ${os.type()}.`,
    `Node ${process.versions.node}, ${peerVersions().join(', ')}.`,
  ].join('\n');
}

export function publish(results, { scale, runs }) {
  const paragraphs = [table(results), conditions(runs)];
  const headlines = results.filter(({ job }) => job.group === 'main');
  if (scale === 1 && headlines.length > 0) {
    fs.writeFileSync(CHART, chart(headlines, os.availableParallelism()));
    paragraphs.unshift(`![Wall time of arrsort and its peers on the main jobs](${path.basename(CHART)})`);
  }
  const section = (_, start, end) => [start, ...paragraphs, end].join('\n\n');
  fs.writeFileSync(PAGE, fs.readFileSync(PAGE, 'utf8').replace(markedSection(scale), section));
}
