// `map`: assignments in order, then a filter, then a selection.
import { parseColumn, type Column, type ColumnTable } from '../columns.js';
import { usageError } from '../errors.js';
import type { CompileContext } from '../functions/record.js';
import type { Value } from '../values/value.js';
import { Assignments, overlapOf, pathOf } from './assignments.js';
import { Binder } from './binder.js';
import type { Bound, Row, Run, Variable } from './bound.js';
import { columnName } from './column-names.js';
import { withinLimits } from './guard.js';
import { scalarOperand } from './operands.js';
import { Parser } from './syntax/parser.js';
import { blaming, Mistake, type Syntax } from './syntax/tree.js';

export interface RowProgramText {
  /** Each is `NAME = EXPRESSION`. */
  readonly set: readonly string[];
  readonly where?: string;
  readonly select?: string;
}

export interface RowProgram {
  /** The places to write, in order, or with `replacesRow` the columns of the new row. */
  readonly outputs: Column[];
  readonly replacesRow: boolean;

  /** A value for each output, or undefined if the row is dropped. The next call reuses the array. */
  run(row: Row): Value[] | undefined;
}

interface Output {
  readonly column: Column;

  readonly run: Run;
}

type BindText = (text: string, tree: Syntax) => Bound;

export function compileRowProgram(
  { set, where, select }: RowProgramText,
  columns: ColumnTable,
  context: CompileContext,
): RowProgram {
  const assignments = new Assignments(columns);
  const bind: BindText = (text, tree) => new Binder(text, (steps) => assignments.read(steps), context).bind(tree);

  const steps: { variable: Variable; run: Run }[] = [];
  const written: Output[] = [];
  for (const assignment of set) {
    const [column, text] = splitAssignment(assignment);
    const tree = new Parser(text).whole();
    const { type, run } = bind(text, tree);
    const variable = assignments.add(column, type);
    steps.push({ variable, run });
    addOutput(written, { column, run: () => variable.value });
  }
  const keeps = where === undefined ? undefined : bindCondition(where, bind);
  const outputs = select === undefined ? written : bindSelection(select, bind);

  const values: Value[] = outputs.map(() => null);
  return {
    outputs: outputs.map((output) => output.column),
    replacesRow: select !== undefined,

    run: withinLimits((row: Row) => {
      for (const { variable, run } of steps) variable.value = run(row);
      if (keeps && keeps(row) !== true) return undefined;
      for (let at = 0; at < outputs.length; at++) values[at] = outputs[at].run(row);
      return values;
    }),
  };
}

function splitAssignment(assignment: string): [target: Column, expression: string] {
  const [head] = /^(?:`[^`]*`|[^=`])*/.exec(assignment)!;
  const name = head.trim();
  if (name === '' || assignment[head.length] !== '=' || /[<>!]$/.test(head)) {
    throw new Mistake(
      'PARSE_SYNTAX_ERROR',
      "an assignment is NAME = EXPRESSION, as in 'n = size(tags)'",
      assignment,
      0,
    );
  }
  return [parseColumn(name), assignment.slice(head.length + 1).trimStart()];
}

/** A target that is set again keeps its turn, unless it must now come after something that overlaps it. */
function addOutput(outputs: Output[], output: Output): void {
  const path = pathOf(output.column);
  const isSame = ({ column }: Output): boolean =>
    pathOf(column).length === path.length && overlapOf(pathOf(column), path) === 'same';
  const earlier = outputs.findIndex(isSame);
  if (earlier >= 0 && outputs.slice(earlier + 1).every(({ column }) => overlapOf(pathOf(column), path) === 'apart')) {
    outputs[earlier] = output;
    return;
  }
  if (earlier >= 0) outputs.splice(earlier, 1);
  outputs.push(output);
}

function bindCondition(text: string, bind: BindText): Run {
  const tree = new Parser(text).whole();
  return blaming(text, tree.at, () => scalarOperand(bind(text, tree), 'boolean', '--where')).run;
}

function bindSelection(text: string, bind: BindText): Output[] {
  const parser = new Parser(text);
  const trees = parser.tokens.commaSeparated(() => {
    if (parser.tokens.peek().key === '*')
      throw usageError('--select takes no *. To keep all columns and add one, use --set');
    return parser.aliased('optional');
  });
  parser.tokens.expectEnd();
  return trees.map((tree) => {
    const { run } = bind(text, tree);
    const name = columnName(tree);
    return { column: { text: name, paths: [[name]] }, run };
  });
}
