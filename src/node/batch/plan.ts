/** Which files a batch reads, and where each goes. */
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { inNaturalOrder, isEarlierOutput, isImageName } from '../../formats/input-names.js';
import { outputNamer } from '../../formats/output-names.js';
import { readFailure } from '../files.js';

/** `-` stands for a standard stream. */
export const STANDARD = '-';

export interface Input {
  readonly path: string;
  /** Its path from the folder that was named, or just its name. */
  readonly relative: string;
}

/** Passes over hidden files, links to folders, the output folder and, where outputs lie beside inputs, earlier outputs. */
async function* imagesIn(
  folder: string,
  below: string,
  outDir: string | undefined,
): AsyncGenerator<Input | Error> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) =>
    readFailure(folder, error),
  );
  if (entries instanceof Error) {
    yield entries;
    return;
  }
  for (const entry of inNaturalOrder(entries)) {
    const [path, relative] = [join(folder, entry.name), join(below, entry.name)];
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) {
      if (outDir === undefined || resolve(path) !== resolve(outDir)) yield* imagesIn(path, relative, outDir);
    } else if (isImageName(entry.name) && (outDir !== undefined || !isEarlierOutput(entry.name)))
      yield { path, relative };
  }
}

/** Each file once. A folder that cannot be read, or holds no image, is a failure and does not stop the rest. */
export async function findInputs(
  paths: readonly string[],
  outDir: string | undefined,
): Promise<{ inputs: Input[]; failures: Error[] }> {
  const inputs = new Map<string, Input>();
  const failures: Error[] = [];
  for (const path of paths) {
    const isFolder = path !== STANDARD && (await stat(path).catch(() => undefined))?.isDirectory();
    let found = 0;
    for await (const input of isFolder
      ? imagesIn(path, '', outDir)
      : [{ path, relative: path === STANDARD ? 'stdin' : basename(path) }]) {
      found++;
      if (input instanceof Error) failures.push(input);
      else if (!inputs.has(resolve(input.path))) inputs.set(resolve(input.path), input);
    }
    if (found === 0) failures.push(readFailure(path, new Error('the folder holds no images')));
  }
  return { inputs: [...inputs.values()], failures };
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
