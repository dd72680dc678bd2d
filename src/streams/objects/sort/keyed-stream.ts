// As on bytes, rows are keyed plainly as they come. If their cells then turn out to follow a local convention, such as
// decimal commas, the stored rows are keyed again.
import { keyRule } from '../../../ops/keys/index.js';
import type { Readings } from '../../jobs/sort/sort-job.js';
import { Survey } from '../../jobs/sort/survey.js';
import { keysOf, origins } from '../origins.js';
import { hasFields } from '../paths.js';
import { RowStream } from '../row-stream.js';
import { Keyer, partsOf } from './keyer.js';
import { LineSorter } from './line-sorter.js';
import { pack, RowPacker, unpack } from './packing.js';
import { RowKeys, type SortCommand } from './row-keys.js';

/** Behind it a stored row has its line and its functions' results. No packed value holds this character. */
const ROW_END = '\t';
const STORE_MEMORY = 8 << 20;

/** What sorting and checking objects share. The keys exist from the first row on, as they may be its names. */
export abstract class KeyedStream extends RowStream {
  protected readonly packer = new RowPacker(this.report.warn);
  protected rows!: RowKeys;
  protected survey!: Survey;
  protected plainKeyer!: Keyer;

  constructor(protected readonly command: SortCommand) {
    super({ ...command, allowMissing: command.allowMissing || command.command === 'sort-by-key' });
    // Finds the mistakes that no row can put right.
    if (command.command === 'sort-by-key') new RowKeys(command, []);
    else keyRule(command);
  }

  protected override start(row: unknown): void {
    this.rows = new RowKeys(this.command, hasFields(row) ? keysOf(row) : []);
    const { keys, view } = this.rows;
    const readsCells = origins.of(row)?.table !== undefined && keys.some(({ isCompound }) => !isCompound);
    this.survey = new Survey(keys, readsCells ? 'csv' : 'ndjson', this.report);
    this.plainKeyer = this.keyer();
    this.views.push(view);
  }

  protected keyer(readings?: Readings): Keyer {
    const { ties, unique = false } = this.command;
    return new Keyer(this.rows, { parts: partsOf(this.rows, readings), tiesByRow: ties === 'row', unique });
  }

  /** Leaves the row's key in `plainKeyer`, and gives the text to store. */
  protected keyPlainly(row: unknown, line: number): string {
    const { rows, survey } = this;
    rows.moveTo(row);
    const packed = this.packer.pack(row, line);
    this.plainKeyer.encode(packed);
    if (!survey.isNeeded) return packed;
    rows.values.forEach((value, key) => survey.addValue(key, value, line));
    return packed + ROW_END + pack([line, ...rows.results]);
  }

  /** Leaves a stored row's key in `keyer`. */
  protected keyAgain(stored: string, keyer: Keyer): void {
    const [packed, rest] = stored.split(ROW_END);
    this.rows.moveTo(this.packer.unpack(packed), (unpack(rest) as unknown[]).slice(1));
    keyer.encode(packed);
  }

  protected rowOf(stored: string): unknown {
    const end = this.survey?.isNeeded ? stored.indexOf(ROW_END) : -1;
    return this.packer.unpack(end < 0 ? stored : stored.slice(0, end));
  }

  protected lineOf(stored: string): number {
    return (unpack(stored.split(ROW_END)[1]) as number[])[0];
  }

  /** The line of the first stored row that is out of order under `keyer`. */
  protected async findDisorder(sorter: LineSorter, keyer: Keyer): Promise<number | undefined> {
    for await (const batch of sorter.sorted()) {
      for (const stored of batch) {
        this.keyAgain(stored, keyer);
        if (!keyer.isInOrder()) return this.lineOf(stored);
      }
    }
    return undefined;
  }

  /** For rows that are only kept until later, in their input order. */
  protected openStore(limit = Infinity): LineSorter {
    const { report, stopped, command } = this;
    return new LineSorter(
      { memory: STORE_MEMORY, tempDir: command.tempDir, report, stopped },
      { unique: false, limit },
    );
  }
}
