/** A job's files in Node, where a name is a path, or `-` for standard input. */
import { createReadStream } from 'node:fs';
import type { ByteSource } from '../formats/byte-stream.js';
import type { Files } from '../jobs/files.js';
import { checkDistinct, checkWritable, inputName, readFailure, writeSafely } from './files.js';

async function read<Value>(path: string, parse: (source: ByteSource) => Promise<Value>): Promise<Value> {
  const stream = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 1 << 18 });
  try {
    return await parse(stream);
  } catch (error) {
    throw readFailure(inputName(path), error);
  } finally {
    stream.destroy();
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
