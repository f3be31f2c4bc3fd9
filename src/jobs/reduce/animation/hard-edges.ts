/** GIF has no partly transparent colours. */
import { packedPixels, type Image } from '../../../core/image.js';
import type { FileOptions } from '../options.js';

export const HARD_EDGES =
  'GIF has no soft transparency, so each pixel was made clear or opaque; blend them with --background';

/** Undefined if there is nothing to change. */
export function hardened(bytes: Image['data']): Uint8Array | undefined {
  const pixels = packedPixels({ width: bytes.length / 4, height: 1, data: bytes });
  let hard: Int32Array | undefined;
  for (let at = 0; at < pixels.length; at++) {
    const alpha = pixels[at] >>> 24;
    if (alpha > 0 && alpha < 255) (hard ??= pixels.slice())[at] = alpha < 128 ? 0 : pixels[at] | 0xff000000;
  }
  return hard && new Uint8Array(hard.buffer);
}

export function withHardColours(options: FileOptions): FileOptions {
  const hard = (colours: FileOptions['palette']): typeof colours => colours && (hardened(colours) ?? colours);
  return { ...options, palette: hard(options.palette), keep: hard(options.keep) };
}
