/** `voronette/files`: whole files in Node, bytes in and bytes out. All that is exported here is a promise to its users. */
import { imageFormatOf, type ImageFormat } from '../formats/image/format.js';
import { loadJobOptions, REDUCE_JOB_OPTIONS, type ReduceJobOptions } from '../jobs/reduce/options.js';
import { reduceBytes, type Reduced } from '../jobs/reduce/reduce-bytes.js';
import { loadPalette } from '../node/palettes.js';
import { workshop } from '../node/workshop.js';
import { checkBytes, checkNames } from './arguments.js';
import './webassembly-names.js';

export { VoronetteError } from '../core/errors.js';
export type ReduceFileOptions = ReduceJobOptions;

export interface ReduceFileResult extends Omit<Reduced, 'format'> {
  /** That of `bytes`. */
  readonly format: Reduced['format'] | Lowercase<ImageFormat>;
  /** With `skipIfLarger`: the result was no smaller, so `bytes` are the input's. */
  readonly skipped: boolean;
}

/** The bytes that `voronette reduce` would write for an image file, given the same options in camel case. */
export async function reduceFile(
  input: Uint8Array | ArrayBuffer,
  options: ReduceFileOptions = {},
): Promise<ReduceFileResult> {
  checkNames(options, Object.keys(REDUCE_JOB_OPTIONS));
  const file = checkBytes(input);
  const reduced = await reduceBytes(workshop, file, await loadJobOptions(options, loadPalette));
  if (!options.skipIfLarger || reduced.bytes.length < file.length) return { ...reduced, skipped: false };
  const format = imageFormatOf(file)?.toLowerCase() as Lowercase<ImageFormat>;
  return { ...reduced, bytes: file, format, skipped: true };
}
