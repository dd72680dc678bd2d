// Rows wait in the sorter as text, spilled or not. So the budget counts real bytes, and has no effect on the result.
import { deserialize, serialize } from 'node:v8';
import { ArrsortError } from '../../../ops/errors.js';
import { Cell } from '../../../ops/values/value.js';
import type { Warn } from '../../events.js';
import { isPlainJson } from '../json.js';
import { origins, spellings, type Origin, type Table } from '../origins.js';
import type { Fields } from '../paths.js';

/** No JSON starts with these. */
const CLONED = '#';
const NOTED = '@';
/** No JSON holds this. */
const NOTES_END = '\x1f';

/** The classes that a structured clone keeps, besides typed arrays and errors. */
const KEPT_CLASSES: readonly unknown[] = [undefined, Object, Array, Date, RegExp, Map, Set, ArrayBuffer];

type PackedNotes = [table: number, lists: [key: string, text: string, sep?: string][], rest?: Origin];

/** JSON where that is exact, else a structured clone. The text holds no control character. */
export function pack(value: unknown): string {
  if (isPlainJson(value)) return JSON.stringify(value);
  try {
    return CLONED + serialize(value).toString('base64');
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, ' ').slice(-100);
    throw new ArrsortError(
      'UNSUPPORTED_VALUE',
      `a row sort stores only data: ${cause} Leave it out, or convert it first`,
    );
  }
}

export function unpack(text: string): unknown {
  return text[0] === CLONED ? deserialize(Buffer.from(text.slice(1), 'base64')) : JSON.parse(text);
}

/** Packs rows together with what is known of their CSV. */
export class RowPacker {
  private readonly tables: Table[] = [];
  private hasWarned = false;

  constructor(private readonly warn: Warn) {}

  pack(row: unknown, line?: number): string {
    const text = pack(row);
    if (text[0] === CLONED && !this.hasWarned) this.warnOfClass(row, line);
    const origin = origins.of(row);
    if (!origin?.table && !origin?.isBad) return text;
    return NOTED + JSON.stringify(this.notesOf(row as Fields, origin)) + NOTES_END + text;
  }

  unpack(text: string): unknown {
    if (text[0] !== NOTED) return unpack(text);
    const end = text.indexOf(NOTES_END);
    const [table, lists, rest]: PackedNotes = JSON.parse(text.slice(1, end));
    const row = unpack(text.slice(end + 1)) as Fields;
    for (const [key, list, sep] of lists) spellings.put(row[key] as unknown[], new Cell(list, sep ?? undefined));
    return origins.put(row, { ...rest, table: this.tables[table] });
  }

  private notesOf(row: Fields, { table, formulas, isBad }: Origin): PackedNotes {
    if (!table) return [-1, [], { isBad }];
    const known = this.tables.lastIndexOf(table);
    const notes: PackedNotes = [known >= 0 ? known : this.tables.push(table) - 1, []];
    for (const key in row) {
      const cell = spellings.of(row[key]);
      if (cell) notes[1].push([key, cell.text, cell.separator]);
    }
    if (formulas) notes[2] = { formulas };
    return notes;
  }

  private warnOfClass(row: unknown, line: number | undefined): void {
    const parts = new Set([row]);
    for (const part of parts) {
      if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part) || part instanceof Error) continue;
      const type = Object.getPrototypeOf(part)?.constructor;
      if (!KEPT_CLASSES.includes(type)) {
        this.hasWarned = true;
        const text = `an instance of ${type.name} will leave the sort as a plain object of its own enumerable fields`;
        return this.warn('CLASS_NOT_KEPT', text, { line });
      }
      for (const inner of part instanceof Map || part instanceof Set ? part.values() : Object.values(part)) {
        if (typeof inner === 'object') parts.add(inner);
      }
    }
  }
}
