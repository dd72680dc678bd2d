import { reportFailure } from './messages.js';
import { runProgram } from './program.js';

function fail(error: unknown): never {
  process.exit(reportFailure(error));
}

process.on('uncaughtException', fail);
// All output has been written by the time the program settles, so there is no reason to wait for idle handles.
runProgram(process.argv.slice(2)).then(() => process.exit(0), fail);
