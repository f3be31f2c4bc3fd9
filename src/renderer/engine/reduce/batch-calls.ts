/** The calls of a batch. Its animations are not shown, so their frames stream through. */
import { inNaturalOrder } from '../../../formats/input-names.js';
import { stemOf } from '../../../formats/output-names.js';
import type { FileOptions } from '../../../jobs/reduce/options.js';
import { mediaTypeOf } from '../../../jobs/reduce/output-formats.js';
import { inMemory, reduceBytes, reduceFrames, type Reduced } from '../../../jobs/reduce/reduce-bytes.js';
import { sharePalette } from '../../../jobs/reduce/reduce-picture.js';
import { sampleOfFile } from '../../../formats/animation/open.js';
import type { CallContext } from '../context.js';
import { workshopFor } from './workshop.js';

export interface BatchResult extends Pick<Reduced, 'format' | 'frames' | 'warnings'> {
  file: Blob;
}

interface Request {
  files: readonly File[];
  options: FileOptions;
}

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

function resultOf({ bytes, format, frames, warnings }: Reduced): BatchResult {
  return {
    file: new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mediaTypeOf(format) }),
    format,
    frames,
    warnings,
  };
}

export const BATCH_CALLS = {
  async shareAmong({ files, options }: Request, { signal }: CallContext): Promise<FileOptions> {
    const { pool, decodeImage } = workshopFor(signal);
    const loaders = files.map((file) => async () => sampleOfFile(pool, await bytesOf(file), decodeImage));
    return {
      ...(await sharePalette({ pool, decodeImage }, loaders, { ...options, signal })),
      signal: undefined,
    };
  },

  async reduceFile(
    { file, options }: { file: File; options: FileOptions },
    { signal }: CallContext,
  ): Promise<BatchResult> {
    return resultOf(
      await reduceBytes(workshopFor(signal), await bytesOf(file), {
        ...options,
        identifier: options.identifier ?? stemOf(file.name.replace(/.*\//s, '')),
        signal,
      }),
    );
  },

  async animateFiles({ files, options }: Request, { signal, onProgress }: CallContext): Promise<BatchResult> {
    const frames = inNaturalOrder(files).map((file) => ({ name: file.name, read: () => bytesOf(file) }));
    return resultOf(
      inMemory(await reduceFrames(workshopFor(signal), frames, { ...options, signal, onProgress })),
    );
  },
};
