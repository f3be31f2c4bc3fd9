/** A job's files in Node, where a name is a path, or `-` for standard input. */
import { readSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import type { ByteSource } from '../formats/byte-stream.js';
import { cutOff, type Seekable } from '../formats/seekable.js';
import type { Files } from '../jobs/files.js';
import { checkDistinct, checkWritable, inputName, readFailure, writeSafely } from './files.js';

async function seekableOf(handle: FileHandle): Promise<Seekable | undefined> {
  const stats = await handle.stat();
  if (!stats.isFile()) return undefined;
  return {
    length: stats.size,
    readInto(target: Uint8Array, at: number): void {
      for (let done = 0, count: number; done < target.length; done += count) {
        count = readSync(handle.fd, target, done, Math.min(2 ** 30, target.length - done), at + done);
        if (count === 0) throw cutOff();
      }
    },
  };
}

async function read<Value>(
  path: string,
  parse: (source: ByteSource, file?: Seekable) => Promise<Value>,
): Promise<Value> {
  let stream: Readable | undefined;
  let handle: FileHandle | undefined;
  try {
    handle = path === '-' ? undefined : await open(path);
    const file = handle && (await seekableOf(handle));
    stream = handle?.createReadStream({ highWaterMark: 1 << 18, autoClose: false }) ?? process.stdin;
    return await parse(stream, file);
  } catch (error) {
    throw readFailure(inputName(path), error);
  } finally {
    stream?.destroy();
    await handle?.close();
  }
}

/** `force` lets it replace files that exist. */
export function diskFiles({ force = false }: { force?: boolean }): Files {
  return {
    read,
    async checkWritable(paths): Promise<void> {
      checkDistinct(paths);
      for (const path of paths) await checkWritable(path, force);
    },
    write: (path, content) => writeSafely(path, content, force),
  };
}
