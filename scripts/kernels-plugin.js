// A Vite plugin that compiles the AssemblyScript kernels and offers them as the module `virtual:kernels`.
// The binary travels inside the JavaScript, so no host or bundler has to find a .wasm file.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const ID = 'virtual:kernels';
const ENTRY = join(ROOT, 'src/registry/kernels.simd.ts');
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
 * Lets the compiler follow TypeScript's `.js` imports and `{ type X }` imports, and swaps in the SIMD side of
 * portable.ts and of each `*.twin.ts`.
 * @param {string} name
 * @param {string} folder
 * @returns {string | null}
 */
function readFile(name, folder) {
  const path = resolve(folder, name)
    .replace(/(?:(?<=portable)|\.twin)\.js\.ts$/, '.simd.ts')
    .replace(/\.js\.ts$/, '.ts');
  if (!existsSync(path)) return null;
  return (
    readFileSync(path, 'utf8')
      .replace(/(?<=[{,]\s*)type (?=\w+\s*[,}])|(?<=import )type /g, '')
      // An array that is set later would be checked at each use, with a message in static data.
      .replace(/^(let \w+)!: (\w+);/gm, '$1: $2 = changetype<$2>(0);')
  );
}

/**
 * Each thread's instance would write static data into the shared memory, over whatever a job has there.
 * @param {Uint8Array} bytes
 */
function refuseStaticData(bytes) {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true });
  new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
  if (new Uint8Array(memory.buffer).some(Boolean)) throw new Error('The kernels must have no static data.');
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
  // Its warnings are about hosts with 64-bit addresses or without vectors, and would bury the errors.
  if (error)
    throw new Error(`The kernels do not compile:\n${String(stderr).replace(/^WARNING[^]*?\n\n/gm, '')}`);
  refuseStaticData(Buffer.from(binary, 'base64'));
  return binary;
}

/**
 * Each bundle of a build, and each test run, needs the same binary. So it is kept under a hash of all that decides it.
 * @returns {Promise<string>}
 */
async function compileOrReuse() {
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((name) => /\.(kernel|simd)\.ts$/.test(name))
    .map((name) => join('src', name));
  const hash = createHash('sha256').update(FLAGS.join());
  for (const name of [
    ...sources.sort(),
    'scripts/kernels-plugin.js',
    'node_modules/assemblyscript/package.json',
  ])
    hash.update(readFileSync(join(ROOT, name)));
  const kept = join(ROOT, 'node_modules/.cache/kernels', hash.digest('hex'));
  if (!existsSync(kept)) {
    mkdirSync(dirname(kept), { recursive: true });
    writeFileSync(`${kept}.${process.pid}`, await compile());
    renameSync(`${kept}.${process.pid}`, kept);
  }
  return readFileSync(kept, 'utf8');
}

/** @type {Promise<string> | undefined} */
let compiled;

/** @returns {import('vite').Plugin} */
export function kernels() {
  return {
    name: 'voronette-kernels',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: async (id) =>
      id === `\0${ID}` ? `export const base64 = '${await (compiled ??= compileOrReuse())}';` : undefined,
  };
}
