import type { Subcommand } from '../command.js';
import { addColumnFlags, once } from '../flags.js';
import { runsOnFiles } from '../run-job.js';

export const arraySort: Subcommand = {
  name: 'array-sort',
  summary: "sort an array in each row with a comparator, as Spark's array_sort does",
  examples: [
    "arrsort array-sort --col tags --cmp '(l, r) -> length(l) - length(r)' data.ndjson",
    'arrsort array-sort --col tags data.ndjson',
  ],
  define(parser) {
    addColumnFlags(parser)
      .option('--cmp <LAMBDA>', 'negative if l comes before r (default: ascending, nulls last)', once)
      .option('--allow-null-comparison', "read a comparator's null as 0");
    runsOnFiles(parser);
  },
};
