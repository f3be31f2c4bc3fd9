import type { Picture } from '../../formats/image/picture.js';
import {
  formatFor,
  reducePicture,
  type FileOptions,
  type OutputFormat,
  type Workshop,
} from '../../jobs/reduce/reduce-picture.js';
import { decodeImage } from '../decode.js';
import { pool } from '../pool.js';
import { encodeWebp } from '../sharp-images.js';

export const workshop: Workshop = { pool, encodeWebp };

/** A reduced file and the facts about it. It is plain data, and can be sent between threads. */
export interface Reduced {
  readonly bytes: Uint8Array;
  readonly format: OutputFormat;
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  readonly palette: Uint8Array;
  readonly psnr: number;
  readonly warnings: readonly string[];
}

export async function reduceBytes(file: Uint8Array, options: FileOptions): Promise<Reduced> {
  const picture: Picture = await decodeImage(file);
  const format = options.format ?? formatFor(file, picture);
  const { bytes, width, height, palette, psnr, warnings } = await reducePicture(workshop, picture, {
    ...options,
    format,
  });
  const frames = picture.animation?.delays.length ?? 1;
  return { bytes, format, width, height: height / frames, frames, palette, psnr, warnings };
}
