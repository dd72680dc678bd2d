/** Compiles a pattern anew only when it differs from the last one, which a constant pattern never does. */
export function rememberLast<T>(compile: (pattern: string) => T): (pattern: string) => T {
  let last: { pattern: string; compiled: T } | undefined;
  return (pattern) => {
    if (last?.pattern !== pattern) last = { pattern, compiled: compile(pattern) };
    return last.compiled;
  };
}
