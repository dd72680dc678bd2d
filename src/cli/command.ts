import type { Command as Parser } from 'commander';

/** One of arrsort's commands. To add one, write a file in `commands/` and list it in `program.ts`. */
export interface Subcommand {
  name: string;
  summary: string;
  /** Whole command lines, with which its help opens. */
  examples: readonly string[];
  /** Declares its arguments, options and action. Only the command that is run pays for this. */
  define(parser: Parser): void;
}
