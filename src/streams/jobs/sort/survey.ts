import type { ArrsortError } from '../../../ops/errors.js';
import { decide, mergeEvidence, newEvidence, ordersAlike, surveys, type Evidence } from '../../../ops/keys/index.js';
import type { PlacedResult } from '../job.js';
import type { Readings, SortJob } from './sort-job.js';

export interface Verdict {
  readings: Readings;
  /** Other readings that fit every cell. The error is due if one of them orders the rows differently. */
  rivals: { readings: Readings; ambiguity: ArrsortError }[];
}

/** Adds up what the blocks have shown about the conventions of the key columns. */
export class Survey {
  private readonly evidence: (Evidence | undefined)[];

  constructor(private readonly sort: SortJob) {
    const { format } = sort.first.layout;
    this.evidence = sort.keys.map(({ rule }) => (surveys(rule, format) ? newEvidence() : undefined));
  }

  /** Whether any key can have more than one reading. */
  get isNeeded(): boolean {
    return this.evidence.some(Boolean);
  }

  /** Whether plain keys order the rows so far as the final readings will, whatever cells may come. */
  get isSettled(): boolean {
    return this.evidence.every((seen, key) => !seen || ordersAlike(seen, this.sort.keys[key].rule));
  }

  add({ keyed, firstLine, file }: PlacedResult): void {
    keyed!.evidence.forEach((seen, key) => seen && mergeEvidence(this.evidence[key]!, seen, firstLine, file));
  }

  /** Raises the warnings, and throws if conventions conflict. */
  conclude(): Verdict {
    const { keys, job } = this.sort;
    const decisions = this.evidence.map((seen, key) => (seen ? decide(seen, keys[key].rule, keys[key].text) : {}));
    decisions.forEach(({ warning }, key) => {
      if (warning)
        job.report.warn('MIXED_KEY', warning.text, { file: warning.file, line: warning.line }, keys[key].text);
    });
    const readings = decisions.map(({ reading }) => reading);
    const rivals = decisions.flatMap(({ rival, ambiguity }, key) =>
      rival && ambiguity ? [{ readings: readings.with(key, rival), ambiguity }] : [],
    );
    return { readings, rivals };
  }
}
