import { excerpt, usageError } from '../../errors.js';
import { MAX_EXPRESSION_LENGTH } from '../../limits.js';
import { Mistake } from './tree.js';

export interface Token {
  readonly kind: 'number' | 'string' | 'word' | 'quoted' | 'symbol' | 'end';
  readonly text: string;
  /** What it is matched by: a symbol's text, a word's in lower case, else nothing. */
  readonly key: string;
  readonly at: number;
}

const LETTER = String.raw`[\w\u00a1-\u1fff\u2070-\u2fff\u3001-\uffff]`;
const PATTERNS = [
  ['space', String.raw`\s+|--.*|/\*[^]*?\*/`],
  ['number', String.raw`(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:bd|[df])?|\d+[lsy])(?!${LETTER})`],
  ['string', String.raw`r'[^']*'|r"[^"]*"|'(?:[^'\\]|\\[^]|'')*'|"(?:[^"\\]|\\[^]|"")*"`],
  ['word', `${LETTER}+`],
  ['quoted', '`(?:[^`]|``)*`'],
  ['symbol', String.raw`=>|&&|===|<=>|>>>|->|::|\|\||<<|>>|<>|[<>=!]=|![<>]|/(?!\*)|[-+*%<>=!~&|^()[\],.:]`],
] as const;

const FROM_OTHER_LANGUAGES = new Map([
  ['=>', '->'],
  ['&&', 'AND'],
  ['===', '='],
]);

function tokenize(text: string): Token[] {
  const pattern = new RegExp(PATTERNS.map(([, source]) => `(${source})`).join('|'), 'iy');
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; at = pattern.lastIndex) {
    const match = pattern.exec(text);
    if (!match) {
      const reason = /['"`/]/.test(text[at]) ? 'is never closed' : 'has no meaning here. Put an odd name in backticks';
      throw new Mistake('PARSE_SYNTAX_ERROR', `this ${text[at] === '/' ? 'comment' : text[at]} ${reason}`, text, at);
    }
    const spelling = FROM_OTHER_LANGUAGES.get(match[0]);
    if (spelling)
      throw new Mistake('PARSE_SYNTAX_ERROR', `there is no ${match[0]} in Spark SQL. Write ${spelling}`, text, at);
    const [kind] = PATTERNS[match.indexOf(match[0], 1) - 1];
    const key = kind === 'word' || kind === 'symbol' ? match[0].toLowerCase() : '';
    if (kind !== 'space') tokens.push({ kind, text: match[0], key, at });
  }
  return [...tokens, { kind: 'end', text: '', key: '', at: text.length }];
}

/** A cursor over an expression's tokens. */
export class Tokens {
  private readonly tokens: Token[];
  private position = 0;

  constructor(readonly text: string) {
    if (text.length > MAX_EXPRESSION_LENGTH) {
      const reason = `the expression is longer than ${MAX_EXPRESSION_LENGTH / 1024} KiB, which is the limit`;
      throw usageError(reason, 'EXPRESSION_TOO_LONG');
    }
    this.tokens = tokenize(text);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  /** Moves past these tokens if all of them come next. */
  take(...keys: string[]): boolean {
    const isThere = keys.every((key, ahead) => this.peek(ahead).key === key);
    if (isThere) this.position += keys.length;
    return isThere;
  }

  /** Moves past the next token if it is one of these. */
  takeOneOf<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.take(key));
  }

  expect(key: string): void {
    const token = this.peek();
    // The `>>` that closes two types is one token.
    if (key === '>' && token.key.startsWith('>>')) this.tokens[this.position] = { ...token, key: token.key.slice(1) };
    else if (!this.take(key)) throw this.expected(key.toUpperCase());
  }

  expectEnd(): void {
    if (this.peek().kind !== 'end') throw this.expected('an operator or the end');
  }

  isName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'word' || kind === 'quoted';
  }

  name(): string {
    if (!this.isName()) throw this.expected('a name');
    const { kind, text } = this.next();
    return kind === 'word' ? text : text.slice(1, -1).replaceAll('``', '`');
  }

  commaSeparated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.take(',')) items.push(item());
    return items;
  }

  expected(what: string): Mistake {
    const { kind, text, at } = this.peek();
    const reason = `expected ${what}, found ${kind === 'end' ? 'the end' : excerpt(text)}`;
    return new Mistake('PARSE_SYNTAX_ERROR', reason, this.text, at);
  }
}
