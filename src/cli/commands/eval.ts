import { evaluate } from '../../streams/index.js';
import type { Subcommand } from '../command.js';
import { print } from '../messages.js';

export const evalCommand: Subcommand = {
  name: 'eval',
  summary: "print one expression's value as JSON",
  examples: ["arrsort eval 'sort_array(array(3, 1, 2))'", "arrsort eval '-7 / 2'"],
  define(parser) {
    parser
      .argument('<EXPR>', 'a Spark SQL expression that names no column')
      // An expression may start with a minus.
      .allowUnknownOption()
      .action((expression: string) => print(`${evaluate(expression)}\n`));
  },
};
