// The bytes of a key's scalars. No scalar's bytes are the start of another's, so they can be joined and inverted.
import { SECONDS_PER_DAY } from '../time/calendar.js';
import type { Instant } from '../time/instant.js';
import { exactOfText, type ExactNumber } from '../values/exact-number.js';
import { END, NEGATIVE, POSITIVE, TIME, ZERO } from './tags.js';

/** Exponents up to this size take one byte. Others take a byte beyond that range, and are then a number themselves. */
const SHORT_EXPONENT = 120;
const EXPONENT_BIAS = 128;
/** Stands before a byte 0 or 1 in text, which then follows as 1 or 2. */
export const ESCAPE = 0x01;
/** The length of a date or timestamp after its tag. */
export const TIME_BYTES = 11;

export function isLongExponent(byte: number): boolean {
  return Math.abs(byte - EXPONENT_BIAS) > SHORT_EXPONENT;
}

/** A buffer that grows as keys are written into it. It is meant to be reused. */
export class KeyWriter {
  bytes = new Uint8Array(64);
  length = 0;

  reset(): void {
    this.length = 0;
  }

  byte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  /** Reverses the order of all that was written from `start` on. */
  invertFrom(start: number): void {
    const { bytes, length } = this;
    for (let at = start; at < length; at++) bytes[at] ^= 0xff;
  }

  /** A tag, the exponent, and the digits plus one as nibbles, ended by a zero nibble. */
  number({ negative, digits, exponent }: ExactNumber): void {
    if (digits === '') return this.byte(ZERO);
    this.byte(negative ? NEGATIVE : POSITIVE);
    const start = this.length;
    if (typeof exponent === 'number' && Math.abs(exponent) <= SHORT_EXPONENT) {
      this.byte(EXPONENT_BIAS + exponent);
    } else {
      this.byte(EXPONENT_BIAS + Math.sign(Number(exponent)) * (SHORT_EXPONENT + 1));
      this.number(exactOfText(String(exponent)));
    }
    const bytes = this.reserve((digits.length >> 1) + 1);
    let at = 0;
    for (; at + 1 < digits.length; at += 2) bytes[this.length++] = (nibble(digits, at) << 4) | nibble(digits, at + 1);
    bytes[this.length++] = at < digits.length ? nibble(digits, at) << 4 : 0;
    if (negative) this.invertFrom(start);
  }

  /** A tag, the day, the second of the day and the nanosecond. */
  time({ epochSeconds, nanos }: Instant): void {
    const days = Math.floor(epochSeconds / SECONDS_PER_DAY);
    this.byte(TIME);
    this.unsigned(days + 2 ** 31, 4);
    this.unsigned(epochSeconds - days * SECONDS_PER_DAY, 3);
    this.unsigned(nanos, 4);
  }

  /** A tag, the characters and END. */
  text(tag: number, text: string): void {
    this.byte(tag);
    this.characters(text);
    this.byte(END);
  }

  /** UTF-8 without a zero byte, in which a lone surrogate is written as any other code point. */
  characters(text: string): void {
    const bytes = this.reserve(3 * text.length);
    let end = this.length;
    for (let at = 0; at < text.length; at++) {
      let code = text.charCodeAt(at);
      if (code < 0x80) {
        if (code <= ESCAPE) bytes[end++] = ESCAPE;
        bytes[end++] = code <= ESCAPE ? code + 1 : code;
        continue;
      }
      code = text.codePointAt(at)!;
      if (code < 0x800) {
        bytes[end++] = 0xc0 | (code >> 6);
      } else {
        if (code > 0xffff) {
          bytes[end++] = 0xf0 | (code >> 18);
          at++;
        }
        bytes[end++] = code > 0xffff ? 0x80 | ((code >> 12) & 0x3f) : 0xe0 | (code >> 12);
        bytes[end++] = 0x80 | ((code >> 6) & 0x3f);
      }
      bytes[end++] = 0x80 | (code & 0x3f);
    }
    this.length = end;
  }

  private unsigned(value: number, width: number): void {
    const bytes = this.reserve(width);
    for (let shift = 8 * (width - 1); shift >= 0; shift -= 8) bytes[this.length++] = value >>> shift;
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const grown = new Uint8Array(Math.max(this.length + count + 64, 2 * this.bytes.length));
      grown.set(this.bytes.subarray(0, this.length));
      this.bytes = grown;
    }
    return this.bytes;
  }
}

function nibble(digits: string, at: number): number {
  return digits.charCodeAt(at) - 0x30 + 1;
}
