export { ArrsortError } from '../ops/errors.js';
export type { Listeners, Progress, Stats, Warning } from './events.js';
export type {
  ArraySortOptions,
  MapRowsOptions,
  ReadRowsOptions,
  RowKey,
  ShuffleOptions,
  SortArrayOptions,
  SortByKeyOptions,
  SortByOptions,
  WriteRowsOptions,
} from './stream-options.js';
export { arraySort, mapRows, readRows, shuffle, sortArray, sortBy, sortByKey, writeRows } from './transforms.js';

// What the command is made of.
export { evaluateToJson as evaluate, functionDoc, functionDocs } from '../ops/expression/index.js';
export type { FileJob } from './options.js';
export { processFiles } from './process-files.js';
