import type { Subcommand } from '../command.js';
import { addRowSortFlags, repeatable } from '../flags.js';
import { runsOnFiles } from '../run-job.js';

export const sortBy: Subcommand = {
  name: 'sort-by',
  summary: 'sort the rows, stably, however large the input',
  examples: [
    "arrsort sort-by -k 'price DESC, id' data.csv -o sorted.csv",
    "arrsort sort-by -k 'size(tags) DESC' --limit 10 data.ndjson",
    'arrsort sort-by -k id --memory 256M --partitions 8 data.ndjson -o parts',
  ],
  define(parser) {
    const syntax = "'EXPR [COLLATE NAME] [ASC|DESC] [NULLS FIRST|LAST], ...'";
    addRowSortFlags(parser.option('-k, --key <KEYS>', `${syntax}; repeatable`, repeatable));
    runsOnFiles(parser);
  },
};
