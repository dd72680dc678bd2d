export { ArrsortError } from '../ops/errors.js';
export { evaluateToJson as evaluate, functionDoc, functionDocs } from '../ops/expression/index.js';
export type { Listeners, Progress, Stats, Warning } from './events.js';
export type { FileJob } from './options.js';
export { processFiles } from './process-files.js';
