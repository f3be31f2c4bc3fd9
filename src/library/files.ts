/** `voronette/files`: whole files in Node, bytes in and bytes out. All that is exported here is a promise to its users. */
import { OptionError } from '../core/errors.js';
import { imageFormatOf, type ImageFormat } from '../formats/image/format.js';
import { loadJobOptions, REDUCE_JOB_OPTIONS, type ReduceJobOptions } from '../jobs/reduce/options.js';
import { inMemory, reduceBytes, reduceFrames, type Reduced } from '../jobs/reduce/reduce-bytes.js';
import { loadPalette } from '../node/palettes.js';
import { workshop } from '../node/workshop.js';
import { checkBytes, checkNames } from './arguments.js';
import './webassembly-names.js';

export { VoronetteError } from '../core/errors.js';
export type ReduceFileOptions = ReduceJobOptions;

export interface ReduceFileResult extends Omit<Reduced, 'format'> {
  /** That of `bytes`. */
  readonly format: Reduced['format'] | Lowercase<ImageFormat> | 'svg';
  /** With `skipIfLarger`: the result was no smaller, so `bytes` are the input's. */
  readonly skipped: boolean;
}

type FileBytes = Uint8Array | ArrayBuffer;

/** The bytes that `voronette reduce` would write for an image file, given the same options in camel case. With `fps`, the input may be a list of files, which are the frames of one animation in that order. */
export async function reduceFile(
  input: FileBytes | readonly FileBytes[],
  options: ReduceFileOptions = {},
): Promise<ReduceFileResult> {
  checkNames(options, Object.keys(REDUCE_JOB_OPTIONS));
  const files = (Array.isArray(input) ? input : [input]).map(checkBytes);
  if (Array.isArray(input) && (options.fps === undefined || files.length === 0))
    throw new OptionError('a list of files is the frames of one animation; give fps, and at least one file');
  const [file] = files;
  const loaded = await loadJobOptions(options, loadPalette);
  if (files.length > 1) {
    const frames = files.map((bytes, at) => ({ name: `frame ${at + 1}`, read: async () => bytes }));
    return { ...inMemory(await reduceFrames(workshop, frames, loaded)), skipped: false };
  }
  const reduced = await reduceBytes(workshop, file, loaded);
  if (!options.skipIfLarger || reduced.bytes.length < file.length) return { ...reduced, skipped: false };
  const format = (imageFormatOf(file) ?? 'SVG').toLowerCase() as ReduceFileResult['format'];
  return { ...reduced, bytes: file, format, skipped: true };
}
