/** Which files a batch reads, and where each goes. */
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { inNaturalOrder, reasonToPassOver } from '../../formats/input-names.js';
import { outputNamer } from '../../formats/output-names.js';
import { readFailure } from '../files.js';

/** `-` stands for a standard stream. */
export const STANDARD = '-';

export interface Input {
  readonly path: string;
  /** Its path from the folder that was named, or just its name. */
  readonly relative: string;
  /** The folder that was named, if it was found in one. */
  readonly folder?: string;
}

/** What a folder holds besides its images. */
export interface Unwanted extends Input {
  readonly reason: string;
}

/** Follows no link to a folder, and keeps out of the output folder. Earlier outputs are taken if new ones go elsewhere. */
async function* filesIn(
  folder: string,
  below: string,
  outDir: string | undefined,
): AsyncGenerator<(Input & Partial<Unwanted>) | Error> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) =>
    readFailure(folder, error),
  );
  if (entries instanceof Error) {
    yield entries;
    return;
  }
  for (const entry of inNaturalOrder(entries)) {
    const [path, relative] = [join(folder, entry.name), join(below, entry.name)];
    const reason = reasonToPassOver(entry.name, entry.isDirectory(), outDir !== undefined);
    if (reason || !entry.isDirectory()) yield { path, relative, reason };
    else if (outDir === undefined || resolve(path) !== resolve(outDir))
      yield* filesIn(path, relative, outDir);
  }
}

/** Each file once. A folder that cannot be read, or holds no image, is a failure and does not stop the rest. */
export async function findInputs(
  paths: readonly string[],
  outDir: string | undefined,
): Promise<{ inputs: Input[]; failures: Error[]; passedOver: Unwanted[] }> {
  const passedOver = new Map<string, Unwanted>();
  const inputs = new Map<string, Input>();
  const failures: Error[] = [];
  for (const path of paths) {
    const isFolder = path !== STANDARD && (await stat(path).catch(() => undefined))?.isDirectory();
    let found = 0;
    for await (const entry of isFolder
      ? filesIn(path, '', outDir)
      : [{ path, relative: path === STANDARD ? 'stdin' : basename(path), reason: undefined }]) {
      if (entry instanceof Error) {
        found++;
        failures.push(entry);
        continue;
      }
      const input = { path: entry.path, relative: entry.relative, folder: isFolder ? path : undefined };
      const key = resolve(input.path);
      if (entry.reason) passedOver.set(key, { ...input, reason: entry.reason });
      else {
        found++;
        if (!inputs.has(key)) inputs.set(key, input);
      }
    }
    if (found === 0) failures.push(readFailure(path, new Error('the folder holds no images')));
  }
  for (const key of inputs.keys()) passedOver.delete(key);
  return { inputs: [...inputs.values()], failures, passedOver: [...passedOver.values()] };
}

/**
 * Each input's output path, less its extension, which may depend on what the file turns out to hold. No two are the
 * same, and none is another input's.
 */
export function planOutputs(inputs: readonly Input[], outDir: string | undefined): string[] {
  const wanted = inputs.map(({ path, relative }) => (outDir === undefined ? path : join(outDir, relative)));
  const name = outputNamer(
    outDir === undefined ? '-reduced' : '',
    inputs.map(({ path }) => resolve(path)),
  );
  return wanted.map((path, at) =>
    join(dirname(path), basename(name(resolve(path), resolve(inputs[at].path)))),
  );
}

/** Frames in their order, and the one input that their animation is named after: their folder, or else the first. */
export function planAnimation(inputs: readonly Input[]): { frames: Input[]; namesake: Input } {
  const frames = inNaturalOrder(inputs.map((input) => ({ ...input, name: input.path })));
  const [first] = frames;
  if (first.folder === undefined || frames.some(({ folder }) => folder !== first.folder))
    return { frames, namesake: first };
  // The extension keeps a dot in the folder's name from being taken for one.
  const name = `${basename(resolve(first.folder))}.frames`;
  return { frames, namesake: { path: join(first.folder, '..', name), relative: name, folder: first.folder } };
}
