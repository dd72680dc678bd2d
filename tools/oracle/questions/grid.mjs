/** Splits a template at its line ends and at ` ; `. Backslashes stay as they are written. */
export const list = (...template) =>
  String.raw(...template)
    .split(/\n| ; /)
    .map((item) => item.trim())
    .filter(Boolean);

/** Fills the `?` marks of each pattern with every combination of the choices. */
export const grid = (patterns, ...choices) =>
  choices.reduce(
    (filled, options) => filled.flatMap((text) => options.map((option) => text.replace('\0', () => option))),
    [patterns].flat().map((pattern) => pattern.replaceAll('?', '\0')),
  );
