// Sets a column in the text of a row, making the objects on its path if need be. This is the general way; the editor
// splices the usual cases straight into the output.
import { matchName, type Column, type Step } from '../../../ops/columns.js';
import { ArrsortError, excerpt } from '../../../ops/errors.js';
import type { Kernel } from '../../kernel/kernel.js';

const WORDS_PER_CHILD = 4;

/** A field or an item, with the text of its container that stands around its value. */
interface Child {
  before: string;
  value: string;
  after: string;
}

export function assignColumn(kernel: Kernel, row: string, column: Column, json: string): string {
  const existing = column.paths.find((path) => exists(kernel, row, path));
  return assign(kernel, row, existing ?? pathToCreate(column, row.startsWith('[')), json);
}

/** Of a column's readings, the one under which a row that lacks it gets it. */
export function pathToCreate({ paths }: Column, inArray: boolean): readonly Step[] {
  return paths.findLast(([first]) => (typeof first === 'number') === inArray) ?? paths.at(-1)!;
}

function exists(kernel: Kernel, text: string, path: readonly Step[]): boolean {
  if (path.length === 0) return true;
  const { child } = findChild(kernel, text, path[0]);
  return child !== undefined && exists(kernel, child.value, path.slice(1));
}

function assign(kernel: Kernel, text: string, [step, ...rest]: readonly Step[], json: string): string {
  if (step === undefined) return json;
  const named = typeof step === 'string';
  if (text === 'null') text = named ? '{}' : '[]';
  const { child, count } = findChild(kernel, text, step);
  if (child) return child.before + assign(kernel, child.value, rest, json) + child.after;

  if (named ? !text.startsWith('{') : !text.startsWith('[') || step > count) {
    const part = named ? `the field ${step}` : `an item at index ${step}`;
    throw new ArrsortError('DATATYPE_MISMATCH', `cannot add ${part} to ${excerpt(text)}`);
  }
  const content = text.slice(0, -1).trimEnd();
  const lead = (count > 0 ? ',' : '') + (named ? `${JSON.stringify(step)}:` : '');
  return content + lead + assign(kernel, 'null', rest, json) + text.slice(content.length);
}

function findChild(kernel: Kernel, text: string, step: Step): { child?: Child; count: number } {
  if (!text.startsWith(typeof step === 'string' ? '{' : '[')) return { count: 0 };
  const source = Buffer.from(text);
  const start = kernel.call.startLoneText(source.length);
  kernel.put(start, source);
  const count = kernel.call.splitJson(start);
  const first = kernel.call.firstChild() >>> 2;
  const bounds = (index: number): Int32Array =>
    kernel.words.subarray(first + index * WORDS_PER_CHILD, first + (index + 1) * WORDS_PER_CHILD);
  const nameAt = (_: unknown, index: number): string =>
    JSON.parse(kernel.text(bounds(index)[0] - 1, bounds(index)[1] + 1));

  const index = typeof step === 'number' ? step : matchName(step, Array.from({ length: count }, nameAt)).at(-1);
  if (index === undefined || index >= count) return { count };
  const [, , from, to] = bounds(index);
  const child = {
    before: kernel.text(start, from),
    value: kernel.text(from, to),
    after: kernel.text(to, start + source.length),
  };
  return { child, count };
}
