// Between a CSV cell's source and its text.

export function unquoteCell(source: string): string {
  if (!source.startsWith('"')) return source;
  let closing = source.indexOf('"', 1);
  while (source[closing + 1] === '"') closing = source.indexOf('"', closing + 2);
  const inside = source.slice(1, closing).replaceAll('""', '"');
  // Quotes that do not span the cell, as in `"5" nail`, are part of its text.
  return closing === source.length - 1 ? inside : `"${inside}${source.slice(closing)}`;
}

/** Quotes the text if it needs it, or if the cell that it replaces was quoted. */
export function quoteCell(text: string, delimiter: string, replaced?: string): string {
  // A writer that left quotes bare in this cell has a reader that expects them so.
  const bareQuotes = replaced !== undefined && replaced.includes('"') && !text.startsWith('"');
  const quoted =
    replaced?.startsWith('"') || text.includes(delimiter) || /[\r\n]/.test(text) || (!bareQuotes && text.includes('"'));
  return quoted ? `"${text.replaceAll('"', '""')}"` : text;
}
