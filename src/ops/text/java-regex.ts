// Translates Java's regular expressions, which are Spark's, into JavaScript's.
import { ArrsortError, excerpt } from '../errors.js';

const LINE_END = String.raw`\n\r\x85\u2028\u2029`;
const END_OF_TEXT = String.raw`(?=(?:\r\n|[${LINE_END}])?$)`;

/** The members of the classes that JavaScript lacks or defines otherwise. */
const CLASSES: Record<string, string> = {
  s: String.raw` \t-\r`,
  h: String.raw` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`,
  v: String.raw`\v\f${LINE_END}`,
  d: '0-9',
  w: '0-9A-Z_a-z',
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'A-Za-z',
  Digit: '0-9',
  Alnum: '0-9A-Za-z',
  XDigit: '0-9A-Fa-f',
  Punct: '!-/:-@[-`{-~',
  Graph: '!-~',
  Print: ' -~',
  Blank: String.raw` \t`,
  Cntrl: String.raw`\x00-\x1f\x7f`,
  Space: String.raw` \t-\r`,
};
/** The classes under the flag `(?U)`. */
const UNICODE_CLASSES: Record<string, string> = {
  d: String.raw`\p{Nd}`,
  s: String.raw`\p{White_Space}`,
  w: String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`,
};
/** On Java 17, a word's boundary goes by all letters and digits, although `\w` is ASCII. */
const WORD = String.raw`[\p{L}\p{Nd}_]`;
const ANCHORS: Record<string, string> = {
  A: '^',
  z: '$',
  Z: END_OF_TEXT,
  b: `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  B: `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
  R: `(?:\\r\\n|[${CLASSES.v}])`,
};
const CONTROLS: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1b' };

/** The result is global. */
export function javaRegex(pattern: string): RegExp {
  try {
    return new Translator(pattern).regex();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const reason = `the regular expression ${excerpt(pattern)} cannot be used: ${error.message.split(': ').at(-1)!.toLowerCase()}`;
    throw new ArrsortError('INVALID_PARAMETER_VALUE.PATTERN', reason);
  }
}

function escaped(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

class Translator {
  private rest: string;
  private flags = '';
  /** The flags to return to at the end of each open group. */
  private readonly outerFlags: string[] = [];
  private foldsUnicode = false;

  constructor(pattern: string) {
    const quote = (_: string, text?: string): string => text?.replace(/\W/gu, '\\$&') ?? _;
    this.rest = pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, quote);
  }

  regex(): RegExp {
    let source = '';
    while (this.rest) source += this.term();
    return new RegExp(source, this.foldsUnicode ? 'giu' : 'gu');
  }

  private term(): string {
    const has = (flag: string): boolean => this.flags.includes(flag);
    if (has('x') && this.take(/^(?:\s+|#.*)/)) return '';
    if (this.take(/^(?:(?:[*+?]|\{[\d,]+\})\+|\(\?>)/)) {
      throw new SyntaxError(
        'atomic groups, and possessive quantifiers other than *+, ++ and ?+ on one character, are not supported',
      );
    }
    if (this.rest[0] === '(' || this.rest[0] === ')') return this.groupMark();
    const same = this.take(/^(?:[*+?|]|\{\d+(?:,\d*)?\}|\\[1-9]|\\k<\w+>)/);
    if (same) return same[0].startsWith('\\') ? `(?:${same[0]})` : same[0];
    if (this.take(/^\{/)) throw new SyntaxError('a plain { needs a backslash');
    if (this.take(/^\./)) return this.repeated(has('s') ? '[^]' : `[^${LINE_END}]`);
    if (this.take(/^\^/)) return has('m') ? `(?<![^${LINE_END}])(?=[^])` : '^';
    if (this.take(/^\$/)) return has('m') ? `(?![^${LINE_END}])` : END_OF_TEXT;
    const anchor = this.take(/^\\([AzZbBR])/);
    return anchor ? ANCHORS[anchor[1]] : this.repeated(this.set() ?? this.range(this.character()));
  }

  /** A possessive quantifier stops only where one more of `character` does not follow. */
  private repeated(character: string): string {
    const quantifier = this.take(/^([*+?])\+/)?.[1];
    if (!quantifier) return character;
    return quantifier === '?' ? `(?:${character}|(?!${character}))` : `(?:${character}${quantifier}(?!${character}))`;
  }

  private groupMark(): string {
    const mark = this.take(/^(?:\)|\(\?([imsxuU]*)(?:-([imsxuU]+))?([:)])|\((?:\?(?:<?[=!]|<\w+>))?)/)!;
    const [text, on, off = '', closer] = mark;
    if (text === ')') this.flags = this.outerFlags.pop() ?? '';
    else if (closer !== ')') this.outerFlags.push(this.flags);
    if (!closer) return text;
    this.flags = [...(this.flags + on)].filter((flag) => !off.includes(flag)).join('');
    this.foldsUnicode ||= this.flags.includes('i') && /u/i.test(this.flags);
    return closer === ':' ? '(?:' : '';
  }

  /** A class in brackets or a named one, as an expression that matches one character. */
  private set(): string | undefined {
    if (this.take(/^\[/)) return this.brackets();
    const named = this.take(/^\\(?:([shvdw])|(p)(?:\{([\w=]+)\}|(\w)))/i);
    if (!named) return undefined;
    const [, letter, p, long, short] = named;
    const name = letter?.toLowerCase() ?? long ?? short;
    const isNegated = /[A-Z]/.test(letter ?? p);
    const classes = this.flags.includes('U') && Object.hasOwn(UNICODE_CLASSES, name) ? UNICODE_CLASSES : CLASSES;
    return `[${isNegated ? '^' : ''}${Object.hasOwn(classes, name) ? classes[name] : unicodeProperty(name)}]`;
  }

  /** JavaScript's classes neither nest nor intersect, so lookaheads do that. */
  private brackets(): string {
    const isNegated = this.take(/^\^/);
    let required = '';
    let members: string[] = [];
    do {
      if (this.take(/^&&/)) {
        required += `(?=${anyOf(members)})`;
        members = [];
      }
      members.push(
        this.set() ?? this.range(this.character(), this.take(/^-(?![[\]]|\\[shvdwp])/i) && this.character()),
      );
    } while (!this.take(/^\]/));
    const inside = `(?:${required}${anyOf(members)})`;
    return isNegated ? `(?:(?!${inside})[^])` : inside;
  }

  /** Java ignores the case of ASCII letters only, and may do so in just a part of the pattern. */
  private range(first: string, last?: string | null): string {
    const members = last ? `${escaped(first)}-${escaped(last)}` : escaped(first);
    if (!this.flags.includes('i')) return `[${members}]`;
    const isMember = (letter: string): boolean => letter >= first && letter <= (last ?? first);
    const letters = [...'abcdefghijklmnopqrstuvwxyz'].filter(
      (letter) => isMember(letter) || isMember(letter.toUpperCase()),
    );
    return `[${members}${letters.join('')}${letters.join('').toUpperCase()}]`;
  }

  private character(): string {
    const control = this.take(/^\\c([@-_])/);
    if (control) return String.fromCharCode(control[1].charCodeAt(0) ^ 64);
    const match = this.take(
      /^(?:\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|x\{([\da-fA-F]{1,5})\}|0([0-3]?[0-7]{1,2})|([^]))|[^\\])/u,
    );
    if (!match) throw new SyntaxError('it ends too soon');
    const [text, unit, byte, point, octal, letter] = match;
    const hex = unit ?? byte ?? point;
    if (hex ?? octal) return String.fromCodePoint(hex ? parseInt(hex, 16) : parseInt(octal, 8));
    if (letter === undefined || !/[a-zA-Z\d]/.test(letter)) return letter ?? text;
    if (letter in CONTROLS) return CONTROLS[letter];
    throw new SyntaxError(`${text} is not supported`);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }
}

/** One character that any of `members` matches. Overlapping alternatives would make matching exponential. */
function anyOf(members: readonly string[]): string {
  const isSimple = members.every((member) => /^\[[^^]/.test(member));
  return isSimple ? `[${members.map((member) => member.slice(1, -1)).join('')}]` : `(?=${members.join('|')})[^]`;
}

function unicodeProperty(javaName: string): string {
  const name = javaName.replace(/^Is/, '');
  try {
    return new RegExp(`\\p{${name}}`, 'u').source;
  } catch {
    return `\\p{Script=${name}}`;
  }
}
