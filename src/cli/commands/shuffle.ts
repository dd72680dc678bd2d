import type { Subcommand } from '../command.js';
import { addColumnFlags, integer } from '../flags.js';
import { runsOnFiles } from '../run-job.js';

export const shuffle: Subcommand = {
  name: 'shuffle',
  summary: 'shuffle an array in each row, bit for bit as Spark does',
  examples: ['arrsort shuffle --col tags --seed 42 data.ndjson', 'arrsort shuffle --col tags --stats data.ndjson'],
  define(parser) {
    addColumnFlags(parser)
      .option('--seed <N>', 'a 64-bit integer (default: random, and --stats shows it)', integer)
      .option('--partition-index <N>', 'added to the seed, as Spark does for each partition (default: 0)', integer);
    runsOnFiles(parser);
  },
};
