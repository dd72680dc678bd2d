// LIKE, ILIKE and RLIKE.
import { javaRegex } from '../../text/java-regex.js';
import { likeMatcher } from '../../text/like.js';
import { rememberLast } from '../../text/remember.js';
import { strict, type Bound } from '../bound.js';
import { scalarOperand } from '../operands.js';
import { evaluatedOnce } from './comparison.js';
import { bindConnective } from './logic.js';

type Like = 'LIKE' | 'ILIKE';

export function bindLike(like: Like, [subject, pattern, escape]: readonly Bound[]): Bound {
  const fold = (text: string): string => (like === 'ILIKE' ? text.toLowerCase() : text);
  const escapeCharacter = (escape?.constant as string | undefined) ?? '\\';
  const matcherOf = rememberLast((source) => likeMatcher(fold(source), escapeCharacter));
  return strict('boolean', texts([subject, pattern], like), (text: string, source: string) =>
    matcherOf(source)(fold(text)),
  );
}

/** `LIKE ANY (...)` is an OR of its patterns, and `LIKE ALL (...)` an AND. */
export function bindLikeEach(like: Like, connective: 'AND' | 'OR', [subject, ...patterns]: readonly Bound[]): Bound {
  return evaluatedOnce(subject, (text) =>
    bindConnective(
      connective,
      patterns.map((pattern) => bindLike(like, [text, pattern])),
    ),
  );
}

export function bindRlike(operands: readonly Bound[]): Bound {
  const regexOf = rememberLast(javaRegex);
  // A constant pattern's mistake is shown now, with a caret.
  if (typeof operands[1].constant === 'string') regexOf(operands[1].constant);
  return strict(
    'boolean',
    texts(operands, 'RLIKE'),
    (text: string, pattern: string) => text.search(regexOf(pattern)) >= 0,
  );
}

function texts(operands: readonly Bound[], user: string): Bound[] {
  return operands.map((operand) => scalarOperand(operand, 'string', user));
}
