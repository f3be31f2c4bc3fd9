/** ESRI's ASCII grid. */
import { VoronetteError } from '../../core/errors.js';
import { cutOff } from '../seekable.js';
import { decodeText, quote } from '../text.js';
import { geoTags } from '../tiff/geometry.js';
import type { Reading, StoredMask } from './mask.js';

export const isEsriGrid = (start: Uint8Array): boolean => /^\s*n(cols|rows)\s+\d/i.test(decodeText(start));

/** Some GIS write a decimal comma; in this format a comma can be nothing else. */
function numberOf(word: string): number {
  const value = Number(word.replace(',', '.').replace(/^([-+]?)inf$/i, '$1Infinity'));
  if (!Number.isNaN(value) || /^[-+]?nan$/i.test(word)) return value;
  throw new VoronetteError(`${quote(word)} is not a number; correct it`);
}

export function readEsriGrid(file: Uint8Array, { checkSize }: Reading): StoredMask {
  const text = decodeText(file);
  const header: Partial<Record<string, number>> = {};
  const line = /\s*(n(?:cols|rows)|[xy]llc(?:orner|enter)|cellsize|d[xy]|nodata_value)[ \t]+(\S+)/iy;
  const word = /\S+/g;
  for (let match: RegExpExecArray | null; (match = line.exec(text)); word.lastIndex = line.lastIndex)
    header[match[1].toLowerCase()] = numberOf(match[2]);
  const { ncols: width = 0, nrows: height = 0, cellsize = 1, dx = cellsize, dy = cellsize } = header;
  const size = [width, height];
  if (!size.every((side) => Number.isInteger(side) && side > 0))
    throw new VoronetteError('its header needs ncols and nrows, both whole numbers above 0');
  checkSize(size);
  if (2 * width * height > text.length) throw cutOff();
  const values = new Float64Array(width * height).map(() => {
    const match = word.exec(text);
    if (!match) throw cutOff();
    return numberOf(match[0]);
  });
  if (/[^\s\p{Cc}]/u.test(text.slice(word.lastIndex)))
    throw new VoronetteError(`it has more numbers than the ${size.join('×')} of its header; correct that`);
  const west = header.xllcorner ?? (header.xllcenter ?? dx / 2) - dx / 2;
  const south = header.yllcorner ?? (header.yllcenter ?? dy / 2) - dy / 2;
  const isPlaced = dx > 0 && dy > 0;
  return {
    size,
    values,
    nodata: header.nodata_value,
    calibration: isPlaced ? { spacing: [dx, dy] } : undefined,
    tiffTags: isPlaced ? geoTags(west, south + height * dy, dx, dy) : undefined,
  };
}
