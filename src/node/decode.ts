import { inflateSync } from 'node:zlib';
import { messageOf, VoronetteError } from '../core/errors.js';
import type { Image } from '../core/image.js';
import { IMAGE_FORMATS, imageFormatOf } from '../formats/image-format.js';
import { readCommonPng } from '../formats/png/read-common.js';
import { pool } from './pool.js';
import { loadSharp } from './sharp.js';

function inflate(bytes: Uint8Array, length: number): Uint8Array {
  return inflateSync(bytes, { chunkSize: Math.max(64, length + 1), maxOutputLength: length });
}

/** An image file's pixels, upright and in sRGB. */
export async function decodeImage(bytes: Uint8Array): Promise<Image> {
  if (bytes.length === 0) throw new VoronetteError('the file is empty; export or download it again');
  if (!imageFormatOf(bytes))
    throw new VoronetteError(`it is not an image that can be read; use ${IMAGE_FORMATS.join(', ')}`);
  const common = await readCommonPng(pool, bytes, inflate);
  if (common) return common;
  try {
    const { data, info } = await loadSharp()(bytes, { autoOrient: true, failOn: 'error' })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, data };
  } catch (error) {
    throw new VoronetteError(
      `the image is damaged or cut off (${messageOf(error)}); export or download it again`,
      { cause: error },
    );
  }
}
