/** Image files to pixels: upright, in sRGB, every frame. */
import { inflateSync } from 'node:zlib';
import { messageOf, VoronetteError } from '../core/errors.js';
import { stackClip } from '../formats/animation/clip.js';
import { openClip } from '../formats/animation/open.js';
import { readBmp } from '../formats/image/bmp.js';
import { IMAGE_FORMATS, imageFormatOf, type ImageFormat } from '../formats/image/format.js';
import { readNetpbm } from '../formats/image/netpbm.js';
import { checkLimits, LimitError, type Picture } from '../formats/image/picture.js';
import type { Decoders } from '../formats/mask/mask.js';
import { readCarried } from '../formats/png/carried.js';
import { checkChunks, headerOf, readChunks } from '../formats/png/chunks.js';
import { readCommonPng } from '../formats/png/read-common.js';
import { seekableOf } from '../formats/seekable.js';
import { pool } from './pool.js';
import { decodeWithSharp, readStoredSamples } from './sharp-images.js';
import { DecoderError } from './sharp.js';

function inflate(bytes: Uint8Array, length: number): Uint8Array | undefined {
  try {
    return inflateSync(bytes, { chunkSize: Math.max(64, length + 1), maxOutputLength: length });
  } catch {
    return undefined;
  }
}

/** sharp starts with the names of its own parts, and sometimes has no more to say. */
function damageIn(error: unknown): string {
  const detail = messageOf(error).replace(
    /^(Input buffer has corrupt header: ?|(Vips\w+|\w+load_buffer|\w+2vips): )+/,
    '',
  );
  return detail || 'its header cannot be read';
}

/** Checks that the bytes are an image, and puts whatever goes wrong in reading them into words. */
async function reading<Value>(
  bytes: Uint8Array,
  read: (format: ImageFormat) => Promise<Value>,
): Promise<Value> {
  if (bytes.length === 0) throw new VoronetteError('the file is empty; export or download it again');
  const format = imageFormatOf(bytes);
  if (!format)
    throw new VoronetteError(`it is not an image that can be read; use ${IMAGE_FORMATS.join(', ')}`);
  try {
    return await read(format);
  } catch (error) {
    if (error instanceof LimitError || error instanceof DecoderError) throw error;
    throw new VoronetteError(
      `the image is damaged or cut off (${damageIn(error)}); export or download it again`,
      { cause: error },
    );
  }
}

async function decodePng(bytes: Uint8Array): Promise<Picture> {
  const chunks = readChunks(bytes);
  const { width, height } = headerOf(chunks);
  checkLimits(width, height);
  const common = await pool.run({}, async (job) => {
    checkChunks(job, bytes, chunks);
    return readCommonPng(job, chunks, inflate);
  });
  const image = common ?? (await decodeWithSharp(bytes));
  return { warnings: [], ...image, ...readCarried(chunks) };
}

const decodeGif = async (bytes: Uint8Array): Promise<Picture> => ({
  ...(await decodeWithSharp(bytes)),
  gif: bytes,
});

const READERS: Partial<Record<ImageFormat, (bytes: Uint8Array) => Picture | Promise<Picture>>> = {
  PNG: decodePng,
  GIF: decodeGif,
  BMP: readBmp,
  PPM: readNetpbm,
};

export async function decodeImage(bytes: Uint8Array): Promise<Picture> {
  const clip = await openClip(pool, seekableOf(bytes), decodeImage);
  if (clip) return stackClip(clip);
  return reading(bytes, async (format) => (READERS[format] ?? decodeWithSharp)(bytes));
}

/** One page of an image as sharp reads it for a mask. */
export const decodePixels: Decoders['decodePixels'] = (bytes, page) =>
  reading(bytes, () => readStoredSamples(bytes, page));
