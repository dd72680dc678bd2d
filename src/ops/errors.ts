/** Where in the input an error or a warning arose. */
export interface Place {
  file?: string;
  /** Counted from 1. In object mode it is the row's number. */
  line?: number;
  column?: string;
}

/** `usage`: the options or an expression are wrong, whatever the input. `data`: the input or its I/O is. */
export type Blame = 'usage' | 'data';

/** The one error that arrsort raises. `code` is Spark's error class where Spark has one. */
export class ArrsortError extends Error {
  override readonly name = 'ArrsortError';
  readonly file?: string;
  readonly line?: number;
  readonly column?: string;

  constructor(
    readonly code: string,
    /** The cause and the way out, without the place. */
    readonly reason: string,
    readonly blame: Blame = 'data',
    place: Place = {},
  ) {
    super(withPlace(place, reason.replace(/$/m, ` [${code}]`)));
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
  }
}

export function usageError(reason: string, code = 'INVALID_OPTION'): ArrsortError {
  return new ArrsortError(code, reason, 'usage');
}

/** The same error, with those parts of its place filled in that it did not know. */
export function locate(error: ArrsortError, place: Place): ArrsortError {
  return new ArrsortError(error.code, error.reason, error.blame, {
    file: error.file ?? place.file,
    line: error.line ?? place.line,
    column: error.column ?? place.column,
  });
}

export function withPlace({ file, line, column }: Place, text: string): string {
  const place = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
  return place ? `${place}: ${text}` : text;
}

/** A short, one-line quotation of a user's text, for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
