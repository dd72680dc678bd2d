// The jobs. In each:
//   data         is the input
//   ours, peers  are the tools that run in turn
//   sortedBy     names the key of a row sort, within which a peer may order rows as it likes
//   target       is the least ratio that we accept, and memoryLimit the most MiB
//   pipeIn, slowReader  put a pipe before or after the tool
import { availableParallelism } from 'node:os';
import { DATASETS } from './data/datasets.mjs';
import { arrsort, duckdb, gnuSort, idleNode, objectSort, polars } from './tools.mjs';

const BUDGET = 256;
const LIMIT_ON_TWO_THREADS = 200;

const SORT_TAGS = ['--col', 'tags', '--desc'];
const SORT_BY_USER = ['sort-by', '-k', 'user'];
const USER_FIELD = ['-t"', '-k6,6'];

const engines = (query) => [duckdb(query), polars(query)];

const rowByRow = (data, args, query) => ({
  data,
  ours: arrsort(args),
  peers: engines(query),
  memoryLimit: availableParallelism() <= 2 ? LIMIT_ON_TWO_THREADS : undefined,
});

const withinBudget = (data, key = 'user', field = USER_FIELD) => ({
  data,
  ours: arrsort(['sort-by', '-k', key, '--memory', `${BUDGET}M`]),
  peers: [gnuSort([...field, '-S', `${BUDGET}M`])],
  sortedBy: key,
  memoryLimit: BUDGET,
});

const arrayNdjson = rowByRow(DATASETS.events, SORT_TAGS, 'sort-tags');
const spill = withinBudget(DATASETS.manyEvents);
const sortNdjson = { data: DATASETS.events, ours: arrsort(SORT_BY_USER), sortedBy: 'user' };

const GROUPS = {
  main: {
    'array-ndjson': { ...arrayNdjson, target: 3.5 },
    'array-csv': { ...rowByRow(DATASETS.csvEvents, SORT_TAGS, 'sort-csv-tags'), target: 3.5 },
    expression: {
      ...rowByRow(
        DATASETS.events,
        ['map', '--set', 'nums = transform(filter(nums, x -> x > 0), x -> x * 2)'],
        'double-positives',
      ),
      target: 2,
    },
    'sort-ndjson': { ...sortNdjson, peers: [gnuSort(USER_FIELD), ...engines('order-by-user')], target: 1.6 },
    'sort-csv': {
      data: DATASETS.csvEvents,
      ours: arrsort(['sort-by', '-k', 'score']),
      peers: [gnuSort(['-t,', '-k4,4n']), ...engines('order-by-score')],
      sortedBy: 'score',
      target: 1.6,
    },
    'sort-spill': {
      ...spill,
      peers: [...spill.peers, duckdb('order-by-user', BUDGET), polars('order-by-user-streaming', BUDGET)],
      target: 2,
    },
  },
  general: {
    'pipe-array': { ...arrayNdjson, pipeIn: true },
    // GNU sort cannot size its buffer from a pipe, so it is given as much as arrsort may take.
    'pipe-sort': {
      ...sortNdjson,
      peers: [gnuSort([...USER_FIELD, '-S', '2G']), ...engines('order-by-user')],
      pipeIn: true,
    },
    'python-json': rowByRow(DATASETS.pythonEvents, SORT_TAGS, 'sort-tags'),
    'wide-rows': rowByRow(DATASETS.wideRows, ['--col', 'order.details.tags', '--desc'], 'sort-nested-tags'),
    'long-arrays': rowByRow(DATASETS.longArrays, ['--col', 'nums'], 'sort-nums'),
    comparator: rowByRow(
      DATASETS.events,
      ['array-sort', '--col', 'nums', '--cmp', '(l, r) -> abs(l) - abs(r)'],
      'sort-by-magnitude',
    ),
    objects: { ...sortNdjson, ours: objectSort('arrsort'), peers: [objectSort('external-merge-sort')] },
  },
  keys: {
    'keys-random': withinBudget(DATASETS.randomKeys),
    'keys-equal': withinBudget(DATASETS.equalKeys),
    'keys-sorted': withinBudget(DATASETS.sortedKeys),
    'keys-reversed': withinBudget(DATASETS.reversedKeys),
    'keys-prefix': withinBudget(DATASETS.prefixedKeys),
    'short-rows': withinBudget(DATASETS.shortRows, 'k', ['-t:', '-k2,2n']),
  },
  overhead: {
    // The target is 1.5 times the time of an idle Node. A run is so short that the median needs more of them.
    'start-up': { data: DATASETS.tiny, ours: arrsort(SORT_TAGS), peers: [idleNode], target: 0.67, repeat: 10 },
    'slow-reader': {
      data: DATASETS.events,
      ours: arrsort([...SORT_TAGS, '--threads', '2']),
      peers: [duckdb('sort-tags')],
      memoryLimit: LIMIT_ON_TWO_THREADS,
      slowReader: true,
    },
    'slow-reader-sort': { ...withinBudget(DATASETS.randomKeys), slowReader: true },
  },
};

export const JOBS = Object.entries(GROUPS).flatMap(([group, jobs]) =>
  Object.entries(jobs).map(([name, job]) => ({ name, group, repeat: 1, ...job })),
);
