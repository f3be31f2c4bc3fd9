/** The first directory of a TIFF file or an Exif block: just the tags that say how the pixels are to be shown. */
import { viewOf } from '../scalars.js';
import type { Carried } from './picture.js';

const [ORIENTATION, X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT] = [274, 282, 283, 296];
const [SHORT, RATIONAL] = [3, 5];
export const INCHES_A_METRE = 1 / 0.0254;

const isLittleEndian = (tiff: Uint8Array): boolean => tiff[0] === 0x49;

/** Where a tag's value lies, if it is there, is of that type, and is whole. */
function placeOf(tiff: Uint8Array, tag: number, type: number): number | undefined {
  const [view, little] = [viewOf(tiff), isLittleEndian(tiff)];
  if (tiff.length < 8 || view.getUint16(2, little) !== 42) return undefined;
  const start = view.getUint32(4, little) + 2;
  const end = start > tiff.length ? 0 : Math.min(tiff.length, start + 12 * view.getUint16(start - 2, little));
  for (let at = start; at + 12 <= end; at += 12) {
    if (view.getUint16(at, little) !== tag || view.getUint16(at + 2, little) !== type) continue;
    if (type === SHORT) return at + 8;
    const place = view.getUint32(at + 8, little);
    return place + 8 <= tiff.length ? place : undefined;
  }
  return undefined;
}

function valueOf(tiff: Uint8Array, tag: number, type: number): number | undefined {
  const [view, little, at] = [viewOf(tiff), isLittleEndian(tiff), placeOf(tiff, tag, type)];
  if (at === undefined) return undefined;
  return type === SHORT
    ? view.getUint16(at, little)
    : view.getUint32(at, little) / view.getUint32(at + 4, little);
}

/** `unit` is TIFF's: 1 for none, 2 for the inch, 3 for the centimetre. */
export function densityOf(x: number, y: number, unit: number): Carried['density'] {
  const scale = unit === 2 ? INCHES_A_METRE : 100;
  const [across, down] = [x, y].map((value) => Math.round(value * scale));
  const isSound = [across, down].every((value) => value >= 1 && value < 2 ** 31);
  return isSound && (unit > 1 || x !== y) ? { x: across, y: down, inMetres: unit > 1 } : undefined;
}

/** Along the stored axes. */
export function densityIn(tiff: Uint8Array): Carried['density'] {
  const [x = 0, y = x] = [X_RESOLUTION, Y_RESOLUTION].map((tag) => valueOf(tiff, tag, RATIONAL));
  return densityOf(x, y, valueOf(tiff, RESOLUTION_UNIT, SHORT) ?? 2);
}

/** A copy for pixels that have been turned upright, so that no viewer turns them again. */
export function uprightExif(exif: Uint8Array): Uint8Array {
  const [copy, little] = [new Uint8Array(exif), isLittleEndian(exif)];
  const at = placeOf(exif, ORIENTATION, SHORT);
  const [x, y] = [X_RESOLUTION, Y_RESOLUTION].map((tag) => placeOf(exif, tag, RATIONAL));
  if ((valueOf(exif, ORIENTATION, SHORT) ?? 1) > 4 && x && y) {
    copy.set(exif.subarray(x, x + 8), y);
    copy.set(exif.subarray(y, y + 8), x);
  }
  if (at) viewOf(copy).setUint16(at, 1, little);
  return copy;
}

/** A block that holds nothing but a density. */
export function exifOfDensity({ x, y, inMetres }: NonNullable<Carried['density']>): Uint8Array {
  const exif = new Uint8Array(66);
  const view = viewOf(exif);
  exif.set([0x49, 0x49, 42, 0, 8, 0, 0, 0, 3, 0]);
  const entries = [
    [X_RESOLUTION | (RATIONAL << 16), 1, 50],
    [Y_RESOLUTION | (RATIONAL << 16), 1, 58],
    [RESOLUTION_UNIT | (SHORT << 16), 1, inMetres ? 2 : 1],
  ];
  const values = [x, y].map((value) => [Math.min(2 ** 32 - 1, Math.round(value * 2.54)), 100]);
  [...entries, 0, ...values].flat().forEach((word, at) => view.setUint32(10 + 4 * at, word, true));
  return exif;
}
