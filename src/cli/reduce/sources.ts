/** The ways in which the command gets a result: from a file that is read whole, or from frames that stream through. */
import { stat } from 'node:fs/promises';
import { messageOf } from '../../core/errors.js';
import { lengthOf, piecesOf } from '../../formats/animation/spool.js';
import type { FileOptions } from '../../jobs/reduce/options.js';
import { reduceAnimated, reduceFrames, type Reduced, type Spooled } from '../../jobs/reduce/reduce-bytes.js';
import type { Reducer } from '../../node/batch/lanes.js';
import { STANDARD, type Input } from '../../node/batch/plan.js';
import { diskFiles } from '../../node/disk-files.js';
import { inputName, readFailure, readInput } from '../../node/files.js';
import { workshop } from '../../node/workshop.js';

export interface Made {
  readonly facts: Omit<Reduced, 'bytes'>;
  readonly bytesBefore: number;
  readonly bytesAfter: number;
  readonly content: Uint8Array | Iterable<Uint8Array>;
  /** The input, if it can stand in for the result. */
  original?(): Promise<Uint8Array>;
  close(): void;
}

/** In a batch, an animation up to this size is left to a lane, which holds its files whole. */
const LANE_BYTES = 4e6;

const sizeOf = async (path: string): Promise<number | undefined> => {
  const stats = path === STANDARD ? undefined : await stat(path).catch(() => undefined);
  return stats?.isFile() ? stats.size : undefined;
};

function madeOf({ file, ...facts }: Spooled, bytesBefore: number): Made {
  return {
    facts,
    bytesBefore,
    bytesAfter: lengthOf(file),
    content: piecesOf(file),
    close: () => file.body.close(),
  };
}

export async function fromFile(
  path: string,
  options: FileOptions,
  reduce: Reducer,
  isAlone: boolean,
): Promise<Made> {
  const size = await sizeOf(path);
  if (size !== undefined && (isAlone || size > LANE_BYTES)) {
    const spooled = await diskFiles({}).read(
      path,
      async (_, file) => file && reduceAnimated(workshop, file, options),
    );
    if (spooled) return { ...madeOf(spooled, size), original: () => readInput(path) };
  }
  const before = await readInput(path);
  const { bytes, ...facts } = await reduce(before, options).catch((error: unknown) => {
    throw readFailure(inputName(path), error);
  });
  const sizes = { bytesBefore: before.length, bytesAfter: bytes.length };
  return { facts, ...sizes, content: bytes, original: async () => before, close: () => undefined };
}

/** A failure that is no one frame's is put down to `whole`. */
export async function fromFrames(
  inputs: readonly Input[],
  whole: string,
  options: FileOptions,
): Promise<Made> {
  const sizes = new Map<string, number>();
  async function read(path: string): Promise<Uint8Array> {
    const bytes = await readInput(path);
    sizes.set(path, bytes.length);
    return bytes;
  }
  const files = inputs.map(({ path }) => ({ name: inputName(path), read: () => read(path) }));
  const spooled = await reduceFrames(workshop, files, options).catch((error: unknown) => {
    throw files.some(({ name }) => messageOf(error).startsWith(name)) ? error : readFailure(whole, error);
  });
  return madeOf(
    spooled,
    [...sizes.values()].reduce((total, size) => total + size),
  );
}
