/** All that sharp is asked to do. */
import type { Metadata, SharpOptions } from 'sharp';
import { multiply } from '../core/colour/matrix.js';
import { DISPLAY_P3, toSrgbMatrix } from '../core/colour/primaries.js';
import { toLinear } from '../core/colour/srgb.js';
import { VoronetteError } from '../core/errors.js';
import type { Image } from '../core/image.js';
import { GAMUT_MARGIN, gamutWarnings, toSrgb, type CodePoints } from '../formats/image/cicp.js';
import { INCHES_A_METRE } from '../formats/image/exif.js';
import { metadataOf, storedDensity } from '../formats/image/metadata.js';
import { checkLimits, type Carried, type Picture } from '../formats/image/picture.js';
import type { Pixels } from '../formats/mask/mask.js';
import { numbersOf } from '../formats/samples.js';
import { loadSharp } from './sharp.js';

const READING: SharpOptions = { autoOrient: true, failOn: 'error', limitInputPixels: false };

/** Judged on a thumbnail in Display P3: a colour beyond that is beyond sRGB too. */
async function gamutWarning(bytes: Uint8Array): Promise<string[]> {
  const thumbnail = await loadSharp()(bytes, READING)
    .resize(160, 160, { fit: 'inside', kernel: 'nearest', withoutEnlargement: true })
    .flatten()
    .pipelineColourspace('rgb16')
    .withIccProfile('p3', { attach: false })
    .raw()
    .toBuffer();
  const matrix = toSrgbMatrix(DISPLAY_P3);
  let clipped = 0;
  for (let at = 0; at + 2 < thumbnail.length; at += 3) {
    const light = multiply(
      matrix,
      [0, 1, 2].map((channel) => toLinear(thumbnail[at + channel] / 255)),
    );
    clipped += Number(light.some((value) => Math.abs(value - 0.5) > 0.5 + GAMUT_MARGIN));
  }
  return gamutWarnings((3 * clipped) / thumbnail.length);
}

function statedDensity({ density, resolutionUnit }: Metadata): Carried['density'] {
  const perMetre = Math.round((density ?? 0) * INCHES_A_METRE);
  // sharp reports 72 pixels an inch for a file that says nothing.
  const stated = density !== undefined && (density !== 72 || resolutionUnit !== undefined);
  return stated ? { x: perMetre, y: perMetre, inMetres: true } : undefined;
}

/** sharp gives one density for both axes, and a fax has two. They turn with the picture. */
function densityOf(bytes: Uint8Array, metadata: Metadata): Carried['density'] {
  const density = storedDensity(bytes, metadata) ?? statedDensity(metadata);
  return density && (metadata.orientation ?? 1) > 4 ? { ...density, x: density.y, y: density.x } : density;
}

async function decodeByCodePoints(bytes: Uint8Array, isDeep: boolean, points: CodePoints): Promise<Picture> {
  const { data, info } = await loadSharp()(bytes, { ...READING, ignoreIcc: true })
    .toColourspace(isDeep ? 'rgb16' : 'srgb')
    .ensureAlpha()
    .raw({ depth: isDeep ? 'ushort' : 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const samples = isDeep ? new Uint16Array(new Uint8Array(data).buffer) : data;
  return { width: info.width, height: info.height, ...toSrgb(samples, points) };
}

/** `points` name the colour space, which sharp would pass over. They overrule a PNG's profile, but not an AVIF's. */
export async function decodeWithSharp(bytes: Uint8Array, points?: CodePoints): Promise<Picture> {
  const metadata = await loadSharp()(bytes, READING).metadata();
  const { width, height, pages = 1, icc, space } = metadata;
  const carried = {
    density: densityOf(bytes, metadata),
    metadata: metadataOf(bytes, metadata),
  };
  checkLimits(width, height);
  if (points && (!icc || metadata.format === 'png'))
    return { ...carried, ...(await decodeByCodePoints(bytes, metadata.depth === 'ushort', points)) };

  const image = loadSharp()(bytes, READING).toColourspace('srgb');
  // Left to itself, sharp takes a 16-bit image with a profile only as far as Display P3.
  if (icc && space === 'rgb16') image.withIccProfile('srgb', { attach: false });
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const mayBeWider = icc && space.includes('rgb') && !icc.includes('sRGB') && !icc.includes('\0s\0R\0G\0B');
  const warnings = mayBeWider ? await gamutWarning(bytes) : [];
  if (pages > 1) warnings.push(`only the first of its ${pages} pages was read`);
  return { width: info.width, height: info.height, data, ...carried, warnings };
}

/** An image's numbers as they are stored, with no profile applied and no depth lost. */
export async function readStoredSamples(
  bytes: Uint8Array,
  page: number,
): Promise<Pixels & { pages: number }> {
  const image = loadSharp()(bytes, { ...READING, ignoreIcc: true, page });
  const { width, height, space, depth, hasAlpha, pages = 1 } = await image.metadata();
  checkLimits(width, height);
  const wide = depth !== 'uchar';
  // sharp drops the alpha of a grey image that is asked for as grey.
  const wanted =
    !/^(b-w|grey16|srgb|rgb16)$/.test(space) || hasAlpha ? (depth === 'ushort' ? 'rgb16' : 'srgb') : space;
  const { data, info } = await image
    .toColourspace(wanted)
    .raw({ depth: wide ? 'float' : 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const samples = numbersOf(new Uint8Array(data), wide ? 'f4' : 'u1');
  return { width: info.width, height: info.height, channels: info.channels, hasAlpha, pages, data: samples };
}

/** Lossless, so the file has exactly the image's colours. */
export async function encodeWebp({ width, height, data }: Image): Promise<Uint8Array<ArrayBuffer>> {
  if (Math.max(width, height) > 16383)
    throw new VoronetteError('a WebP is at most 16383 pixels a side; write a PNG');
  const image = loadSharp()(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  return new Uint8Array(await image.webp({ lossless: true, exact: true }).toBuffer());
}
