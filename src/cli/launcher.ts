// The `arrsort` executable. It runs the bundled command with the bytecode that the build saved for this Node, which
// spares a short run most of its time. Any other Node finds no such file, and compiles the bundle as usual.
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';

const bundlePath = `${import.meta.dirname}/command.cjs`;

// Exported for the build, which fills the cache.
export const cachePath = `${import.meta.dirname}/command-${process.version}-${process.platform}-${process.arch}.cache`;
export const script = new Script(`(function (require, __dirname) {${readFileSync(bundlePath, 'utf8')}\n})`, {
  filename: bundlePath,
  cachedData: existsSync(cachePath) ? readFileSync(cachePath) : undefined,
});

script.runInThisContext()(require, import.meta.dirname);
