import { MAX_NESTING } from '../limits.js';
import { isSpace } from '../values/characters.js';
import { tooDeep } from '../values/json-reader.js';

/** A place in a list cell. The readers built on it give undefined where the text is not in their dialect. */
export class Cursor {
  at = 0;

  constructor(readonly text: string) {}

  take(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  /** Takes what a sticky expression matches, which may be nothing. */
  match(expression: RegExp): string {
    const start = (expression.lastIndex = this.at);
    if (expression.test(this.text)) this.at = expression.lastIndex;
    return this.text.slice(start, this.at);
  }

  skipSpace(): boolean {
    const start = this.at;
    while (isSpace(this.text.charCodeAt(this.at))) this.at++;
    return this.at > start;
  }

  isDone(): boolean {
    return this.text.slice(this.at).trim() === '';
  }

  /** At a quote: takes all up to the matching one, and gives what is between, with its backslashes. */
  quoted(): string | undefined {
    const { text, at: start } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== text[start]) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) return undefined;
    this.at = end + 1;
    return text.slice(start + 1, end);
  }
}

export function deeper(depth: number): number {
  if (depth >= MAX_NESTING) throw tooDeep();
  return depth + 1;
}
