/** The whole reducing job: from the bytes of an image file to those of its reduced form. */
import { frameCount, type Picture } from '../../formats/image/picture.js';
import type { FileOptions, OutputFormat } from './options.js';
import { formatFor, reducePicture, type Workshop } from './reduce-picture.js';

export interface DecodingWorkshop extends Workshop {
  decodeImage(file: Uint8Array): Promise<Picture>;
}

/** A reduced file and the facts about it. It is plain data, and can be sent between threads. */
export interface Reduced {
  readonly bytes: Uint8Array;
  readonly format: OutputFormat;
  readonly width: number;
  /** Of one frame. */
  readonly height: number;
  readonly frames: number;
  /** RGBA bytes. */
  readonly palette: Uint8Array;
  /** In decibels; Infinity if no pixel changed. */
  readonly psnr: number;
  /** In SSIMULACRA 2. It is worked out only for a quality or a limit on bytes. */
  readonly score?: number;
  /** What the user should know about the result, each a line of text. */
  readonly warnings: readonly string[];
}

export async function reduceBytes(
  workshop: DecodingWorkshop,
  file: Uint8Array,
  options: FileOptions,
): Promise<Reduced> {
  const picture = await workshop.decodeImage(file);
  const format = options.format ?? formatFor(file, picture);
  const { bytes, width, height, palette, psnr, score, warnings } = await reducePicture(workshop, picture, {
    ...options,
    format,
  });
  const frames = frameCount(picture);
  return { bytes, format, width, height: height / frames, frames, palette, psnr, score, warnings };
}
