/**
 * Compiling is a tenth of a small job, so the programs' own files start from V8's code cache, which the build makes
 * by reducing a small picture. It serves only the V8 that made it; with any other, files are compiled as usual.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** Node's loader calls this with each CommonJS file's text. */
interface Compiling {
  exports: unknown;
  _compile(source: string, file: string, ...rest: unknown[]): unknown;
}

type Factory = (exports: unknown, require: unknown, module: unknown, file: string, folder: string) => unknown;

const cacheIn = (folder: string): string => join(folder, `v8-${process.versions.v8}-${process.arch}.cache`);

/** The files of `folder` for which `compile` gives a script run from that. */
function intercept(folder: string, compile: (text: string, file: string) => Script | undefined): void {
  const loader = Module.prototype as unknown as Compiling;
  const usual = loader._compile;
  loader._compile = function (this: Compiling, source: string, file: string, ...rest: unknown[]): unknown {
    const script = dirname(file) === folder ? compile(Module.wrap(source), file) : undefined;
    if (!script) return usual.call(this, source, file, ...rest);
    const factory = script.runInThisContext() as Factory;
    return factory.call(this.exports, this.exports, createRequire(file), this, file, folder);
  };
}

/** The cache is a line of JSON, with each file's name and the length of its code; and then the codes. */
export function useCodeCache(folder: string): void {
  const codes = new Map<string, Buffer>();
  try {
    const cache = readFileSync(cacheIn(folder));
    let at = cache.indexOf('\n') + 1;
    for (const [name, length] of JSON.parse(cache.toString('utf8', 0, at)) as [string, number][])
      codes.set(name, cache.subarray(at, (at += length)));
  } catch {
    return;
  }
  intercept(folder, (text, filename) => {
    const cachedData = codes.get(basename(filename));
    return cachedData && new Script(text, { filename, cachedData });
  });
}

/** Returns the way to write the cache, with all that has been compiled by then. */
export function recordCodeCache(folder: string): () => void {
  const scripts: [string, Script][] = [];
  intercept(folder, (text, filename) => {
    // A script has no way to import, so a file that does is left to Node.
    if (/\bimport\(/.test(text)) return undefined;
    const script = new Script(text, { filename });
    scripts.push([basename(filename), script]);
    return script;
  });
  return (): void => {
    const codes = scripts.map(([, script]) => script.createCachedData());
    const index = JSON.stringify(scripts.map(([name], at) => [name, codes[at].length]));
    writeFileSync(cacheIn(folder), Buffer.concat([Buffer.from(`${index}\n`), ...codes]));
  };
}
