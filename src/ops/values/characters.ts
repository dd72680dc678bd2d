// Tests on UTF-16 code units. All are false for NaN, which is what lies past a string's end.

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** JSON's white space. */
export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09;
}
