// csv-parse splits the records. Its `columns` option would lose repeated and extra cells, so the rows are built here.
import { CsvError, parse } from 'csv-parse/sync';
import { ArrsortError, locate } from '../../../ops/errors.js';
import { requireList } from '../../../ops/lists/index.js';
import { Cell } from '../../../ops/values/value.js';
import { CR, LF } from '../../characters.js';
import type { Warn } from '../../events.js';
import type { CsvLayout } from '../../input/layout.js';
import { newlyReadsAsFormula } from '../../output/formulas.js';
import { elementsOf } from '../list-cells.js';
import { origins, positionalKey, spellings, type Table } from '../origins.js';
import { setField, type Fields } from '../paths.js';
import type { ParsedRecord, Parser } from './parser.js';

/** A record's cells, or null if a quote in it never closes. */
type Content = string[] | null;

export interface CsvSettings {
  /** The names of the list columns, by their index. */
  lists: Map<number, string>;
  sep?: string;
  warn: Warn;
}

export class CsvParser implements Parser<Content> {
  private readonly table: Table;
  private readonly names: Set<string>;

  constructor(
    private readonly layout: CsvLayout,
    private readonly settings: CsvSettings,
  ) {
    const { names } = layout;
    this.names = new Set(names);
    const firsts = new Map(names.map((name, at) => [name, at] as const).reverse());
    const keys = names.map((name, at) => (firsts.get(name) === at ? name : positionalKey(at, this.names)));
    this.table = { names, keys, sep: settings.sep };
  }

  split(block: Buffer): ParsedRecord<Content>[] {
    const records: ParsedRecord<Content>[] = [];
    let start = 0;
    const add = (cells: Content, next: number): null => {
      let end = block[next - 1] === LF ? next - 1 : next;
      if (end > start && block[end - 1] === CR) end--;
      // In a table of one column, a blank line is how a null is written.
      const isBlank = end === start && this.layout.width > 1;
      records.push({ start, end, lines: countLines(block, start, end), content: isBlank ? undefined : cells });
      start = next;
      return null;
    };
    try {
      parse(block, {
        delimiter: String.fromCharCode(this.layout.delimiter),
        record_delimiter: ['\r\n', '\n', '\r'],
        relax_quotes: true,
        relax_column_count: true,
        on_record: (cells, { bytes }) => add(cells, bytes),
      });
    } catch (error) {
      if (!(error instanceof CsvError) || error.code !== 'CSV_QUOTE_NOT_CLOSED') throw error;
      add(null, block.length);
    }
    return records;
  }

  rowOf(cells: Content, line: number): unknown {
    if (!cells) {
      throw new ArrsortError('UNCLOSED_QUOTE', 'a quote opens in this record and never closes. Close it, or double it');
    }
    const { table } = this;
    const values = cells.map((text, at) => this.valueIn(text, at));
    const formulas = cells.filter((text) => newlyReadsAsFormula(text));
    const row = table.keys.length > 0 ? this.fieldsOf(values, line) : values;
    return origins.put(row, { line, table, formulas: formulas.length > 0 ? formulas : undefined });
  }

  private valueIn(text: string, index: number): unknown {
    const column = this.settings.lists.get(index);
    if (column === undefined) return text === '' ? null : text;
    if (text.trim() === '') return null;
    const cell = new Cell(text, this.table.sep);
    try {
      return spellings.put(elementsOf(requireList(cell)), cell);
    } catch (error) {
      throw error instanceof ArrsortError ? locate(error, { column }) : error;
    }
  }

  private fieldsOf(values: unknown[], line: number): Fields {
    const { keys } = this.table;
    if (values.length !== keys.length) {
      const text =
        'this row has more or fewer cells than the header. Missing ones are null, and extra ones named by position';
      this.settings.warn('RAGGED_ROW', text, { line });
    }
    const fields: Fields = {};
    for (let at = 0; at < keys.length || at < values.length; at++) {
      setField(fields, keys[at] ?? positionalKey(at, this.names), values[at] ?? null);
    }
    return fields;
  }
}

function countLines(bytes: Buffer, start: number, end: number): number {
  let lines = 1;
  for (let at = start; at < end; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) lines++;
  return lines;
}
