// Compiles the AssemblyScript kernel to WebAssembly.
import asc from 'assemblyscript/asc';
import fs from 'node:fs';
import path from 'node:path';

function readSource(name, baseDir) {
  const file = path.resolve(baseDir, name);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8').replace(/^\/\/ @inline$/gm, '@inline') : null;
}

export async function buildKernel(outFile) {
  const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];
  // In pages of 64 KiB: enough that a short run never grows it.
  flags.push('--initialMemory', '8');
  // Warning 201 is about 64-bit WebAssembly, which the kernel is not built for.
  flags.push('--disableWarning', '201');
  if (process.env.ARRSORT_PROFILE) flags.push('--debug');
  const args = ['src/streams/kernel/assembly/index.ts', '--outFile', outFile, ...flags];
  const { error, stderr } = await asc.main(args, { readFile: readSource });
  process.stderr.write(stderr.toString());
  if (error) throw error;
}
