/** Image files to pixels: upright, in sRGB, every frame. */
import { inflateSync } from 'node:zlib';
import { messageOf, VoronetteError } from '../core/errors.js';
import { packedPixels } from '../core/image.js';
import { stackClip } from '../formats/animation/clip.js';
import { openClip } from '../formats/animation/open.js';
import { readBmp } from '../formats/image/bmp.js';
import { codePointsOfAvif, codePointsOfPng } from '../formats/image/cicp.js';
import { IMAGE_FORMATS, imageFormatOf, type ImageFormat } from '../formats/image/format.js';
import { metadataOfPng } from '../formats/image/metadata.js';
import { readNetpbm } from '../formats/image/netpbm.js';
import { checkLimits, LimitError, MAX_PIXELS, type Picture } from '../formats/image/picture.js';
import { isSvg, selfContained, sizeOfSvg, svgAtSize } from '../formats/image/svg.js';
import { isAnimatedAvif, refuseOtherFormats, UnsupportedError } from '../formats/image/unsupported.js';
import type { Decoders } from '../formats/mask/mask.js';
import { readCarried } from '../formats/png/carried.js';
import { checkChunks, headerOf, readChunks } from '../formats/png/chunks.js';
import { readCommonPng } from '../formats/png/read-common.js';
import { storedIn, withIndicesAsGreys } from '../formats/png/stored.js';
import { assemblePng } from '../formats/png/write.js';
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

/** How sharp's decoders say that they lack a feature. */
const LACKING =
  /support is not configured|not implemented|unsupported (feature|codec|jpeg (process|data precision))/i;

/** Checks that the bytes are an image, and puts whatever goes wrong in reading them into words. */
async function reading<Value>(
  bytes: Uint8Array,
  read: (format: ImageFormat | 'SVG') => Promise<Value>,
): Promise<Value> {
  if (bytes.length === 0) throw new VoronetteError('the file is empty; export or download it again');
  const known = imageFormatOf(bytes);
  if (!known || known === 'AVIF') refuseOtherFormats(bytes);
  const format = known ?? (isSvg(bytes) && 'SVG');
  if (!format)
    throw new VoronetteError(`it is not an image that can be read; use ${IMAGE_FORMATS.join(', ')}, SVG`);
  try {
    return await read(format);
  } catch (error) {
    if (error instanceof LimitError || error instanceof DecoderError || error instanceof UnsupportedError)
      throw error;
    if (format === 'AVIF' && isAnimatedAvif(bytes)) throw new UnsupportedError('an animated AVIF');
    if (LACKING.test(messageOf(error)))
      throw new UnsupportedError(`this kind of ${format} (${damageIn(error).split('\n')[0]})`);
    throw new VoronetteError(
      `the image is damaged or cut off (${damageIn(error)}); export or download it again`,
      { cause: error },
    );
  }
}

const INDEXED = 3;

async function decodePng(bytes: Uint8Array): Promise<Picture> {
  const chunks = readChunks(bytes);
  const { width, height } = headerOf(chunks);
  checkLimits(width, height);
  const common = await pool.run({}, async (job) => {
    checkChunks(job, bytes, chunks);
    return readCommonPng(job, chunks, inflate);
  });
  const image = common ?? (await decodeWithSharp(bytes, codePointsOfPng(chunks)));
  const picture = { warnings: [], ...image, ...readCarried(chunks), metadata: metadataOfPng(chunks) };
  if (headerOf(chunks).colourType !== INDEXED || picture.animation) return picture;
  const greys = await pool.run({}, async (job) => assemblePng(job, withIndicesAsGreys(chunks)));
  return { ...picture, stored: storedIn(chunks, picture, await decodeWithSharp(greys)) };
}

async function decodeAvif(bytes: Uint8Array): Promise<Picture> {
  const picture = await decodeWithSharp(bytes, codePointsOfAvif(bytes));
  if (!isAnimatedAvif(bytes)) return picture;
  return {
    ...picture,
    warnings: [
      ...picture.warnings,
      'the frames of an animated AVIF are unsupported, so only its still picture was read',
    ],
  };
}

/** A view box may be in any unit, so one with a longer side than this is not taken for pixels. */
const LONGEST_VIEW = 4096;

async function decodeSvg(bytes: Uint8Array): Promise<Picture> {
  const { svg, warnings } = selfContained(bytes);
  const own = sizeOfSvg(svg);
  const isFree = own && (!own.isStated || own.width * own.height > MAX_PIXELS);
  const scale = isFree ? Math.min(1, LONGEST_VIEW / Math.max(own.width, own.height)) : 1;
  const whole = (side: number): number => Math.max(1, Math.round(scale * side));
  const { width, height, data } = await decodeWithSharp(
    own ? svgAtSize(svg, own, { width: whole(own.width), height: whole(own.height) }) : svg,
  );
  const shrunk =
    scale < 1 ? [`it is very large, and was drawn at ${width}×${height}; choose a size with --resize`] : [];
  return { width, height, data, warnings: [...warnings, ...shrunk], drawing: { svg, warnings } };
}

async function decodeGif(bytes: Uint8Array): Promise<Picture> {
  const picture = await decodeWithSharp(bytes);
  const { storedInGif } = await import('../formats/gif/read.js');
  return { ...picture, gif: bytes, stored: storedInGif(seekableOf(bytes), packedPixels(picture)) };
}

const READERS: Partial<Record<ImageFormat | 'SVG', (bytes: Uint8Array) => Picture | Promise<Picture>>> = {
  PNG: decodePng,
  GIF: decodeGif,
  AVIF: decodeAvif,
  SVG: decodeSvg,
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
