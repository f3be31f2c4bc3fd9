/** A user's build script, which calls the entries for Node. It is type-checked, and run. */
import { readFile, writeFile } from 'node:fs/promises';
// @ts-expect-error It comes without types.
import imagemin from 'imagemin';
import { build, type InlineConfig } from 'vite';
import { reduceFile, type ReduceFileOptions } from 'voronette/files';
import forImagemin, { type Options as ImageminOptions } from 'voronette/imagemin';
import forVite, { type Options as ViteOptions } from 'voronette/vite';

export async function withFiles(input: string, output: string, options: ReduceFileOptions): Promise<object> {
  const { bytes, format, warnings } = await reduceFile(await readFile(input), options);
  await writeFile(output, bytes);
  return { format, warnings };
}

export async function withImagemin(destination: string, options: ImageminOptions): Promise<number> {
  return (await imagemin(['images/*'], { destination, plugins: [forImagemin(options)] })).length;
}

export async function withVite(
  outDir: string,
  options: ViteOptions,
  more: InlineConfig['build'] = {},
): Promise<true> {
  await build({ root: 'site', logLevel: 'warn', plugins: [forVite(options)], build: { outDir, ...more } });
  return true;
}

// @ts-expect-error Were the types lost, this would pass as `any`.
export const misspelt: ViteOptions = { dither: 'floid' };
