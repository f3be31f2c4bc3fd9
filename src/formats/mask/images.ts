/** The stored numbers of the images that are neither PNG nor TIFF. */
import { readBmp } from '../image/bmp.js';
import { asLatin1, type ImageFormat } from '../image/format.js';
import { readNetpbmSamples } from '../image/netpbm.js';
import { rearrange, readSampleArray } from '../samples.js';
import { ByteStream } from '../byte-stream.js';
import { viewOf } from '../scalars.js';
import { checkWithin, seekableOf } from '../seekable.js';
import { animationRefusal, damaged, type Pixels, type Reading, type StoredMask } from './mask.js';
import { cellsOf, indexNotes } from './pixels.js';

function maskOf(pixels: Pixels, reading: Reading, isLossy: boolean = false): StoredMask {
  return {
    size: [pixels.width, pixels.height],
    ...cellsOf(pixels, reading, isLossy),
    isColour: pixels.channels >= 3,
  };
}

/** A copy of a file in which entry i of the palette is the grey i, so that a decoder of colours gives indices. */
function withGreyPalette(file: Uint8Array, start: number, entries: number, step: number): Uint8Array {
  const copy = new Uint8Array(file);
  for (let entry = 0; entry < entries; entry++)
    copy.fill(entry, start + entry * step, start + entry * step + 3);
  return copy;
}

function readBmpMask(file: Uint8Array, reading: Reading): StoredMask {
  checkWithin(seekableOf(file), 0, 30);
  const view = viewOf(file);
  const start = 14 + view.getUint32(14, true);
  const [depth, step] = start === 26 ? [file[24], 3] : [file[28], 4];
  const entries =
    depth > 8 || reading.keepsChannels
      ? 0
      : Math.min(2 ** depth, Math.floor((view.getUint32(10, true) - start) / step));
  const { width, height, data } = readBmp(withGreyPalette(file, start, entries, step));
  const pixels = { width, height, channels: 4, hasAlpha: true, data: data as Uint8Array };
  return {
    ...maskOf(pixels, reading),
    notes: entries > 0 ? indexNotes(Array.from(file.subarray(start, start + 3)).reverse()) : [],
  };
}

async function readGifMask(file: Uint8Array, { decodePixels }: Reading): Promise<StoredMask> {
  const { GifReader } = await import('omggif');
  const gif = new GifReader(file);
  if (gif.numFrames() > 1) throw animationRefusal(gif.numFrames(), gif.width, gif.height);
  const { palette_offset: start, palette_size: entries, transparent_index: clear } = gif.frameInfo(0);
  if (start === null || entries === null) throw damaged('it has no palette');
  const { width, height, channels, hasAlpha, data } = await decodePixels(
    withGreyPalette(file, start, entries, 3),
    0,
  );
  const values = new Uint8Array(width * height).map((_, cell) =>
    hasAlpha && data[(cell + 1) * channels - 1] === 0 ? (clear ?? 0) : data[cell * channels],
  );
  return {
    size: [width, height],
    values,
    notes: indexNotes(file.subarray(start, start + 3), clear === null ? [] : [clear], values),
  };
}

function readNetpbmMask(file: Uint8Array, reading: Reading): StoredMask {
  const { isBitmap, ...samples } = readNetpbmSamples(file);
  return {
    ...maskOf({ ...samples, hasAlpha: false }, reading),
    notes: isBitmap ? ['a PBM stores black as 1, so its background is white; --invert swaps them'] : [],
  };
}

/** A lossless WebP has a chunk VP8L where a lossy one has VP8. */
function isLossyWebp(file: Uint8Array): boolean {
  for (let at = 12; at + 8 <= file.length; at += 8 + 2 * Math.ceil(viewOf(file).getUint32(at + 4, true) / 2))
    if (asLatin1(file.subarray(at, at + 4)) === 'VP8 ') return true;
  return false;
}

export async function readImageMask(
  file: Uint8Array,
  format: ImageFormat,
  reading: Reading,
): Promise<StoredMask> {
  if (format === 'BMP') return readBmpMask(file, reading);
  if (format === 'GIF' && !reading.keepsChannels) return readGifMask(file, reading);
  if (format === 'PPM') return readNetpbmMask(file, reading);
  const pixels = await reading.decodePixels(file, 0);
  if (pixels.pages > 1) throw animationRefusal(pixels.pages, pixels.width, pixels.height);
  const isLossy = format !== 'WebP' || isLossyWebp(file);
  return { ...maskOf(pixels, reading, isLossy), isLossy };
}

const PFM_HEADER = /^P([Ff])\s+([1-9]\d*)\s+([1-9]\d*)\s+([-+]?[\d.]+(?:e[-+]?\d+)?)\r?\s/i;

export const isPfm = (start: Uint8Array): boolean => PFM_HEADER.test(asLatin1(start.subarray(0, 80)));

/** A negative scale means little-endian. Rows go from the bottom up. */
export async function readPfmMask(file: Uint8Array, reading: Reading): Promise<StoredMask> {
  const [header, kind, ...fields] = PFM_HEADER.exec(asLatin1(file.subarray(0, 80)))!;
  const [width, height, scale] = fields.map(Number);
  const channels = kind === 'F' ? 3 : 1;
  const row = width * channels;
  reading.checkSize([width, height]);
  checkWithin(seekableOf(file), header.length, 4 * row * height);
  const stream = new ByteStream([file.subarray(header.length)]);
  const { values } = await readSampleArray(stream, 'f4', scale < 0, row * height);
  const data = rearrange(values, [row, height], [1, -row], row * (height - 1));
  return maskOf({ width, height, channels, hasAlpha: false, data }, reading);
}
