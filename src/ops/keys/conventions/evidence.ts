// What the cells of a key column show about its convention. It is plain data that workers gather and the sorter merges.
import { haveOneShape } from './iso-dates.js';
import { isMeasure } from './numbers.js';
import type { Reading } from './readings.js';

/** The kinds of cells that can be told apart, and counted, without knowing any convention. */
export type SimpleKind = 'integer' | 'pointDecimal' | 'pointOrThousands' | 'wordText' | 'codeText';
/** An address is an IPv4 address that could also be a number with thousands points. */
export type CellKind = SimpleKind | 'localNumber' | 'address' | 'date';

/** A cell's kind, a reading that cannot read it, or that its readings differ. */
export type Finding = CellKind | `not ${Reading}` | 'openNumber' | 'openDate' | 'openDottedDate';

export interface Sighting {
  text: string;
  line: number;
  file?: string;
  /** How many parts were merged before its own, which orders the cells of different files. */
  part: number;
}

export interface Evidence {
  counts: Record<CellKind, number>;
  /** The first cell that showed each finding. */
  first: Partial<Record<Finding, Sighting>>;
  /** The first cell of each currency or unit. */
  units: Record<string, Sighting>;
  /** One of the dates, as long as all are ISO text of its shape; null once they are not. */
  isoSample?: string | null;
  parts: number;
}

const LONGEST_KEPT = 100;

export function newEvidence(): Evidence {
  return {
    counts: {
      integer: 0,
      pointDecimal: 0,
      pointOrThousands: 0,
      wordText: 0,
      codeText: 0,
      localNumber: 0,
      address: 0,
      date: 0,
    },
    first: {},
    units: {},
    isoSample: undefined,
    parts: 0,
  };
}

export function note<Key extends string>(
  firsts: Partial<Record<Key, Sighting>>,
  key: Key,
  text: string,
  line: number,
): void {
  const known = firsts[key];
  if (!known || line < known.line) firsts[key] = { text: text.slice(0, LONGEST_KEPT), line, part: 0 };
}

/** Adds `count` cells of one kind, given the first of them. */
export function observeBulk(
  evidence: Evidence,
  kind: CellKind,
  count: number,
  firstLine: number,
  firstText: string,
): void {
  if (count === 0) return;
  evidence.counts[kind] += count;
  note(evidence.first, kind, firstText, firstLine);
}

/** `iso` is a date's text if that is ISO, else null. */
export function noteDateShape(evidence: Evidence, iso: string | null): void {
  const sample = evidence.isoSample;
  if (sample === undefined) evidence.isoSample = iso;
  else if (sample !== null && (iso === null || !haveOneShape(sample, iso))) evidence.isoSample = null;
}

/** Adds a part of the input, whose lines were counted from `lineOffset`. Files must come in their order. */
export function mergeEvidence(total: Evidence, part: Evidence, lineOffset: number, file?: string): void {
  const mergeFirsts = (into: Partial<Record<string, Sighting>>, from: Record<string, Sighting>): void => {
    for (const [key, seen] of Object.entries(from)) {
      const placed = {
        text: seen.text,
        line: seen.line + lineOffset,
        file: seen.file ?? file,
        part: total.parts + seen.part,
      };
      into[key] = earliest([into[key], placed]);
    }
  };
  for (const kind of Object.keys(part.counts) as CellKind[]) total.counts[kind] += part.counts[kind];
  mergeFirsts(total.first, part.first);
  mergeFirsts(total.units, part.units);
  if (part.isoSample !== undefined) noteDateShape(total, part.isoSample);
  total.parts += part.parts + 1;
}

export function inInputOrder(a: Sighting, b: Sighting): number {
  return a.file === b.file ? a.line - b.line : a.part - b.part;
}

export function earliest(sightings: readonly (Sighting | undefined)[]): Sighting | undefined {
  return sightings.filter((seen) => seen !== undefined).sort(inInputOrder)[0];
}

export function countOf({ counts }: Evidence, kinds: readonly CellKind[]): number {
  return kinds.reduce((sum, kind) => sum + counts[kind], 0);
}

/** Whether there are several units, not all of them money. */
export function mixesMeasures({ units }: Evidence): boolean {
  const names = Object.keys(units);
  return names.length > 1 && names.some(isMeasure);
}
