// A Vite plugin that compiles the AssemblyScript kernels and offers them as the module `virtual:kernels`.
// The binary travels inside the JavaScript, so no host or bundler has to find a .wasm file.
import { fileURLToPath } from 'node:url';

const ID = 'virtual:kernels';
const ENTRY = fileURLToPath(new URL('../src/core/kernels/assembly/index.ts', import.meta.url));
const FLAGS = [
  ...['--enable', 'simd,threads', '--runtime', 'stub', '--use', 'abort=', '--noAssert', '-O3'],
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

/** @returns {Promise<string>} the binary, in base 64 */
async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  // The @inline decorator is not valid TypeScript on a function, so small helpers are inlined by size instead.
  const inlineHelpers = { afterCompile: () => binaryen.setAlwaysInlineMaxSize(200) };
  let binary = '';
  const { error, stderr } = await asc.main([ENTRY, '--outFile', 'kernels.wasm', ...FLAGS], {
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
