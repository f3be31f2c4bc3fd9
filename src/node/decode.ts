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

/** Checks that the bytes are an image, and puts whatever goes wrong in reading them into words. */
async function reading<Value>(bytes: Uint8Array, read: () => Promise<Value>): Promise<Value> {
  if (bytes.length === 0) throw new VoronetteError('the file is empty; export or download it again');
  if (!imageFormatOf(bytes))
    throw new VoronetteError(`it is not an image that can be read; use ${IMAGE_FORMATS.join(', ')}`);
  try {
    return await read();
  } catch (error) {
    throw new VoronetteError(
      `the image is damaged or cut off (${messageOf(error)}); export or download it again`,
      { cause: error },
    );
  }
}

/** An image file's pixels, upright and in sRGB. */
export function decodeImage(bytes: Uint8Array): Promise<Image> {
  return reading(bytes, async (): Promise<Image> => {
    const common = await readCommonPng(pool, bytes, inflate);
    if (common) return common;
    const { data, info } = await loadSharp()(bytes, { autoOrient: true, failOn: 'error' })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, data };
  });
}

/**
 * 1 for each pixel that is neither black nor fully transparent, by its stored numbers at their full depth. A picture
 * that is all black goes by its alpha alone.
 */
export function decodeMask(bytes: Uint8Array): Promise<{ size: number[]; mask: Uint8Array }> {
  return reading(bytes, async () => {
    const image = loadSharp()(bytes, { autoOrient: true, failOn: 'error', ignoreIcc: true });
    const { space, depth, hasAlpha } = await image.metadata();
    const wide = depth !== 'uchar';
    // sharp drops the alpha of a grey image that is asked for as grey.
    const wanted = space === 'cmyk' || hasAlpha ? (depth === 'ushort' ? 'rgb16' : 'srgb') : space;
    const { data, info } = await image
      .toColourspace(wanted)
      .raw({ depth: wide ? 'float' : 'uchar' })
      .toBuffer({ resolveWithObject: true });
    const samples = wide ? new Float32Array(new Uint8Array(data).buffer) : data;
    const { width, height, channels } = info;
    const mask = new Uint8Array(width * height);
    const isVisible = (pixel: number): boolean => !hasAlpha || samples[(pixel + 1) * channels - 1] !== 0;
    for (let pixel = 0; pixel < mask.length; pixel++) {
      for (let channel = 0; channel < channels - Number(hasAlpha); channel++) {
        if (samples[pixel * channels + channel] && isVisible(pixel)) mask[pixel] = 1;
      }
    }
    const byAlpha = hasAlpha && !mask.includes(1) && mask.some((_, pixel) => !isVisible(pixel));
    return { size: [width, height], mask: byAlpha ? mask.map((_, pixel) => Number(isVisible(pixel))) : mask };
  });
}
