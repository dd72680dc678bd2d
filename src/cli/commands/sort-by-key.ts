import type { Subcommand } from '../command.js';
import { addRowSortFlags, once } from '../flags.js';
import { runsOnFiles } from '../run-job.js';

export const sortByKey: Subcommand = {
  name: 'sort-by-key',
  summary: 'sort pairs: [k, v], {"key": k, "value": v}, or CSV by its first column',
  examples: ['arrsort sort-by-key pairs.ndjson', "arrsort sort-by-key --key-func 'k -> lower(k)' --desc pairs.ndjson"],
  define(parser) {
    addRowSortFlags(parser.option('--key-func <LAMBDA>', "applied to each key, such as 'k -> lower(k)'", once));
    runsOnFiles(parser);
  },
};
