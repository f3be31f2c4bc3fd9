// A Vite plugin that compiles the AssemblyScript kernels and offers them as the module `virtual:kernels`.
// The binary travels inside the JavaScript, so no host or bundler has to find a .wasm file.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ID = 'virtual:kernels';
const ENTRY = fileURLToPath(new URL('../src/core/kernels/assembly/index.ts', import.meta.url));
// With VORONETTE_PROFILE set, the kernels keep their names for a profiler.
const FLAGS = [
  ...[
    '--enable',
    'simd,threads',
    '--runtime',
    'stub',
    '--use',
    'abort=',
    '--noAssert',
    '-O3',
    ...(process.env.VORONETTE_PROFILE ? ['--debug'] : []),
  ],
  ...[
    '--importMemory',
    '--sharedMemory',
    '--noExportMemory',
    '--initialMemory',
    '1',
    '--maximumMemory',
    '65536',
  ],
];

/**
 * Lets the compiler follow TypeScript's `.js` imports and `{ type X }` imports, and swaps in its own side of portable.ts.
 * @param {string} name
 * @param {string} folder
 * @returns {string | null}
 */
function readFile(name, folder) {
  const path = resolve(folder, name)
    .replace(/portable\.js\.ts$/, 'assembly/portable.ts')
    .replace(/\.js\.ts$/, '.ts');
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/(?<=[{,]\s*)type (?=\w+\s*[,}])/g, '') : null;
}

/** @returns {Promise<string>} the binary, in base 64 */
async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  // The @inline decorator is not valid TypeScript on a function, so small helpers are inlined by size instead.
  const inlineHelpers = { afterCompile: () => binaryen.setAlwaysInlineMaxSize(200) };
  let binary = '';
  const { error, stderr } = await asc.main([ENTRY, '--outFile', 'kernels.wasm', ...FLAGS], {
    readFile,
    transforms: [inlineHelpers],
    writeFile: (_name, bytes) => void (binary = Buffer.from(bytes).toString('base64')),
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return binary;
}

/** @type {Promise<string> | undefined} */
let compiled;

/** @returns {import('vite').Plugin} */
export function kernels() {
  return {
    name: 'voronette-kernels',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: async (id) =>
      id === `\0${ID}` ? `export const base64 = '${await (compiled ??= compile())}';` : undefined,
  };
}
