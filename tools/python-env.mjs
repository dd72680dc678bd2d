// Python environments for the tools that need one, kept in the ignored .cache folder.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** The Spark release that the recorded answers and the cluster tests use. */
export const PYSPARK = 'pyspark==4.3.0';

const CACHE = path.join(import.meta.dirname, '..', '.cache');

/**
 * Makes the virtual environment .cache/NAME with these pip requirements, or reuses it, and returns its bin folder.
 * @param {string} name
 * @param {string[]} requirements
 * @returns {string}
 */
export function pythonEnv(name, requirements) {
  const home = path.join(CACHE, name);
  const bin = path.join(home, 'bin');
  // Written last, so that an interrupted installation is never taken for a finished one.
  const receipt = path.join(home, 'installed.txt');
  const wanted = `${requirements.join('\n')}\n`;
  if (fs.existsSync(receipt) && fs.readFileSync(receipt, 'utf8') === wanted) return bin;

  console.error(`Installing ${requirements.join(', ')} into ${path.relative('.', home)}`);
  const toStandardError = { stdio: ['ignore', 2, 2] };
  execFileSync('python3', ['-m', 'venv', '--clear', home], toStandardError);
  execFileSync(path.join(bin, 'python'), ['-m', 'pip', 'install', '--quiet', ...requirements], toStandardError);
  fs.writeFileSync(receipt, wanted);
  return bin;
}
