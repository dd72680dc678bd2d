// [MEMORY_LIMIT=SIZE] node duckdb.mjs QUERY INPUT OUTPUT
import { tmpdir } from 'node:os';
import { loadPeer } from './load-peer.mjs';

const [query, input, output] = process.argv.slice(2);
const memoryLimit = process.env.MEMORY_LIMIT;
const literal = (text) => `'${text.replaceAll("'", "''")}'`;
const file = literal(input);

// With the types given, DuckDB need not sample the file first.
const typed = (columns) => `read_ndjson(${file}, columns = {id: 'BIGINT', ${columns}})`;
const EVENTS = typed(
  `"user": 'VARCHAR', ts: 'VARCHAR', score: 'DOUBLE', tags: 'VARCHAR[]', nums: 'BIGINT[]', note: 'VARCHAR'`,
);
const CELLS = `read_csv(${file}, header = true, all_varchar = true)`;

const replace = (source, column, value) => `SELECT * REPLACE (${value} AS "${column}") FROM ${source}`;
const largestFirst = (list) => `list_sort(${list}, 'DESC', 'NULLS LAST')`;
const copy = (select, options) => `COPY (${select}) TO ${literal(output)} (${options})`;
const toJson = (select) => copy(select, 'FORMAT json');
const toCsv = (select) => copy(select, 'FORMAT csv');
const toLines = (select) => copy(select, `FORMAT csv, HEADER false, QUOTE '', ESCAPE '', DELIMITER '\x01'`);

const STATEMENTS = {
  'sort-tags': toJson(replace(EVENTS, 'tags', largestFirst('tags'))),
  'sort-csv-tags': toCsv(replace(CELLS, 'tags', `to_json(${largestFirst(`from_json(tags, '["VARCHAR"]')`)})`)),
  'sort-nums': toJson(replace(typed(`nums: 'BIGINT[]'`), 'nums', 'list_sort(nums)')),
  'sort-nested-tags': toJson(
    replace(
      `read_ndjson(${file}, sample_size = 100)`,
      'order',
      `struct_update("order", details := struct_update("order".details, tags := ${largestFirst('"order".details.tags')}))`,
    ),
  ),
  // DuckDB has no comparators, so it sorts by the key that this one compares.
  'sort-by-magnitude': toJson(
    replace(EVENTS, 'nums', 'list_select(nums, list_grade_up(list_transform(nums, lambda x: abs(x))))'),
  ),
  'double-positives': toJson(
    replace(EVENTS, 'nums', 'list_transform(list_filter(nums, lambda x: x > 0), lambda x: x * 2)'),
  ),
  // Moving whole lines is quicker than taking them apart into columns and writing those.
  'order-by-user': toLines(`SELECT json FROM read_ndjson_objects(${file}) ORDER BY json ->> 'user'`),
  'order-by-score': toCsv(`SELECT * FROM ${CELLS} ORDER BY CAST(score AS DOUBLE) NULLS FIRST`),
};

const settings = { temp_directory: tmpdir(), ...(memoryLimit && { memory_limit: memoryLimit }) };
const instance = await loadPeer('@duckdb/node-api').DuckDBInstance.create(':memory:', settings);
const connection = await instance.connect();
await connection.run(STATEMENTS[query]);
