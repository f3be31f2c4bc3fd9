/** The files that the user named when starting the app. They are the only ones that the page can read without asking. */
import { access, constants, readFile } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import type { PassedOver } from '../../formats/input-names.js';
import { findInputs, type Input } from '../batch/plan.js';
import { readFailure } from '../files.js';

export interface LaunchFile {
  /** Of a file in a folder, its path from that folder's name on, as when the folder is dropped. */
  readonly name: string;
  /** Undefined if the file can no longer be read, which has then been reported. */
  read(): Promise<Uint8Array | undefined>;
}

export interface Launch {
  readonly files: readonly LaunchFile[];
  readonly passedOver: readonly PassedOver[];
}

const nameOf = ({ folder, relative }: Input): string =>
  join(folder === undefined ? '' : basename(resolve(folder)), relative).replaceAll(sep, '/');

/**
 * A folder stands for its images, as in `voronette reduce`. A lone file, which may be a pipe, is read at once; a
 * batch, which may be huge, is read as the page asks for it.
 */
export async function findLaunchFiles(
  paths: readonly string[],
  onLateFailure: (failure: Error) => void,
): Promise<Launch & { failures: Error[] }> {
  const { inputs, failures, passedOver } = await findInputs(paths, undefined);
  const files: LaunchFile[] = [];
  for (const input of inputs) {
    const { path } = input;
    try {
      await access(path, constants.R_OK);
      const bytes = inputs.length === 1 ? await readFile(path) : undefined;
      const read = async (): Promise<Uint8Array | undefined> =>
        bytes ?? readFile(path).catch((error: unknown) => void onLateFailure(readFailure(path, error)));
      files.push({ name: nameOf(input), read });
    } catch (error) {
      failures.push(readFailure(path, error));
    }
  }
  return {
    files,
    failures,
    passedOver: passedOver.map((file) => ({ name: nameOf(file), reason: file.reason })),
  };
}
