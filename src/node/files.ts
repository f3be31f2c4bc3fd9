/** Reading and writing files, with errors in words and nothing ever half written. */
import { rmSync, type Stats } from 'node:fs';
import {
  access,
  constants,
  link,
  open,
  readFile,
  realpath,
  rename,
  stat,
  unlink,
  writeFile,
} from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { messageOf, OptionError, VoronetteError } from '../core/errors.js';
import type { Content } from '../jobs/files.js';

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied; check its owner and mode',
  EPERM: 'permission denied; check its owner and mode',
  EISDIR: 'it is a folder; name a file',
  ENOTDIR: 'a part of the path is not a folder; check the path',
  ENOSPC: 'the disk is full; free some space',
  EDQUOT: 'the disk quota is used up; free some space',
  EFBIG: 'the file would be larger than this system allows',
  EROFS: 'the disk is read-only; write somewhere else',
  ENAMETOOLONG: 'the name is too long; shorten it',
  EEXIST: 'it already exists; add --force to replace it',
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

export function readFailure(path: string, error: unknown): VoronetteError {
  const cause = codeOf(error) === 'ENOENT' ? 'no such file; check the path' : CAUSES[codeOf(error)];
  const Kind = error instanceof OptionError ? OptionError : VoronetteError;
  return new Kind(`${path}: ${cause ?? messageOf(error)}`, { cause: error });
}

export function writeFailure(path: string, error: unknown): VoronetteError {
  const cause =
    codeOf(error) === 'ENOENT' ? 'its folder does not exist; create it first' : CAUSES[codeOf(error)];
  return new VoronetteError(`cannot write ${path}: ${cause ?? messageOf(error)}`, { cause: error });
}

/** Reads a file and parses it, putting its name before any complaint. */
export async function parseFile<Value>(
  path: string,
  parse: (bytes: Uint8Array) => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await parse(await readFile(path));
  } catch (error) {
    throw readFailure(path, error);
  }
}

export const inputName = (path: string): string => (path === '-' ? 'standard input' : path);

let standardInput: Promise<Uint8Array> | undefined;

/** A file, or standard input for `-`. */
export function readInput(path: string): Promise<Uint8Array> {
  return path === '-'
    ? (standardInput ??= process.stdin.toArray().then(Buffer.concat))
    : parseFile(path, (bytes) => bytes);
}

const failure = (code: string): Error => Object.assign(new Error(code), { code });

/** What is at the path now, if anything; throws if it may not be replaced. */
async function examineTarget(path: string, force: boolean): Promise<Stats | undefined> {
  const existing = await stat(path).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
    return undefined;
  });
  if (existing?.isDirectory()) throw failure('EISDIR');
  if (existing?.isFile() && !force) throw failure('EEXIST');
  await access(existing ? path : dirname(path), constants.W_OK);
  return existing;
}

/** Fails now, as `writeSafely` would later, so that no work is wasted. */
export async function checkWritable(path: string, force: boolean): Promise<void> {
  await examineTarget(path, force).catch((error: unknown) => Promise.reject(writeFailure(path, error)));
}

export function checkDistinct(outputs: readonly string[]): void {
  const taken = new Set<string>();
  for (const path of outputs) {
    if (taken.has(resolve(path)))
      throw new OptionError(`${path} is named for two outputs; give each its own file`);
    taken.add(resolve(path));
  }
}

/** Such a file is only ever opened if it is new, so chance is enough; node:crypto would slow every start. */
export const temporaryName = (): string => `.voronette-${Math.random().toString(36).slice(2)}.tmp`;

const unfinished = new Set<string>();

/** For a process that is about to exit. */
export function removeUnfinishedFiles(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** A hard link fails if the name has been taken meanwhile, where a rename would replace it. Not all disks have them. */
async function claimName(temporary: string, path: string): Promise<void> {
  try {
    await link(temporary, path);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw error;
    await rename(temporary, path);
  }
}

async function writeAndRename(
  path: string,
  content: Content,
  force: boolean,
  existing: Stats | undefined,
  times: Stats | undefined,
): Promise<void> {
  const temporary = join(dirname(path), temporaryName());
  unfinished.add(temporary);
  try {
    const file = await open(temporary, 'wx');
    try {
      await writeFile(file, content);
      if (times) await file.utimes(times.atimeMs / 1000, times.mtimeMs / 1000);
      if (existing) {
        // The old file is about to go, so the new one must be on the disk first. A disk without modes refuses chmod.
        await file.chmod(existing.mode).catch(() => undefined);
        await file.sync();
      }
    } finally {
      await file.close();
    }
    await (force ? rename(temporary, path) : claimName(temporary, path));
  } finally {
    await unlink(temporary).catch(() => undefined);
    unfinished.delete(temporary);
  }
}

/**
 * Writes to a temporary name and renames it. A symbolic link is followed, and a device or pipe is simply written to.
 * The file takes the times of access and modification of `times`.
 */
export async function writeSafely(
  path: string,
  content: Content,
  force: boolean,
  times?: Stats,
): Promise<void> {
  try {
    const existing = await examineTarget(path, force);
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await writeAndRename(existing ? await realpath(path) : path, content, force, existing, times);
  } catch (error) {
    throw error instanceof VoronetteError ? error : writeFailure(path, error);
  }
}

/** The same, or to standard output for `-`. */
export async function writeOutput(
  path: string,
  content: Uint8Array | Iterable<Uint8Array>,
  force: boolean,
  times?: Stats,
): Promise<void> {
  if (path !== '-') return writeSafely(path, content, force, times);
  for (const piece of content instanceof Uint8Array ? [content] : content) {
    await new Promise<void>((resolve, reject) =>
      process.stdout.write(piece, (error) =>
        error ? reject(writeFailure('to standard output', error)) : resolve(),
      ),
    );
  }
}
