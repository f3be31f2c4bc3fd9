/** Windows and OS/2 bitmaps, which sharp does not read. */
import { VoronetteError } from '../../core/errors.js';
import { packColour } from '../../core/image.js';
import { viewOf } from '../scalars.js';
import { checkLimits, type Picture } from './picture.js';
import { UnsupportedError } from './unsupported.js';

const [RLE8, RLE4, BITFIELDS, ALPHA_BITFIELDS] = [1, 2, 3, 6];

const cutOff = (): VoronetteError => new VoronetteError('it ends before its pixels do');

/** Turns a pixel's bits into a colour, by the masks of red, green, blue and alpha. */
function byMasks(masks: readonly number[]): (bits: number) => number {
  const shifts = masks.map((mask) => 31 - Math.clz32(mask & -mask));
  const scales = masks.map((mask, channel) => 255 / (mask >>> shifts[channel]));
  const level = (bits: number, channel: number): number =>
    Math.round(((bits & masks[channel]) >>> shifts[channel]) * scales[channel]) || 0;
  return (bits) =>
    packColour(level(bits, 0), level(bits, 1), level(bits, 2), masks[3] === 0 ? 255 : level(bits, 3));
}

/** Pixels that the runs skip stay transparent. */
function expandRuns(
  data: Uint8Array,
  depth: number,
  put: (x: number, line: number, index: number) => void,
  width: number,
  height: number,
): void {
  const indexIn = (byte: number, k: number): number =>
    depth === 8 ? byte : k % 2 === 0 ? byte >> 4 : byte & 15;
  for (let at = 0, x = 0, line = 0; line < height;) {
    if (at + 2 > data.length) throw cutOff();
    const [count, code] = [data[at++], data[at++]];
    if (count > 0) for (let k = 0; k < count && x < width; k++) put(x++, line, indexIn(code, k));
    else if (code === 0) [x, line] = [0, line + 1];
    else if (code === 1) return;
    else if (code === 2) [x, line] = [x + data[at++], line + data[at++]];
    else {
      for (let k = 0; k < code && x < width; k++) put(x++, line, indexIn(data[at + ((k * depth) >> 3)], k));
      at += 2 * Math.ceil((code * depth) / 16);
    }
  }
}

export function readBmp(file: Uint8Array): Picture {
  const view = viewOf(file);
  const headerBytes = file.length >= 26 ? view.getUint32(14, true) : Infinity;
  if (14 + headerBytes > file.length || (headerBytes !== 12 && headerBytes < 40))
    throw new VoronetteError('its header is not whole');
  const old = headerBytes === 12;
  const field = (at: number): number => (old || at + 4 > file.length ? 0 : view.getInt32(at, true));
  const [width, signedHeight] = old
    ? [view.getUint16(18, true), view.getUint16(20, true)]
    : [field(18), field(22)];
  const height = Math.abs(signedHeight);
  const depth = view.getUint16(old ? 24 : 28, true);
  const method = field(30);
  checkLimits(width, height);
  const runs = (method === RLE8 && depth === 8) || (method === RLE4 && depth === 4);
  const masked = (method === BITFIELDS || method === ALPHA_BITFIELDS) && (depth === 16 || depth === 32);
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth) || (method !== 0 && !runs && !masked)) {
    throw new UnsupportedError(`a BMP with compression ${method} at ${depth} bits a pixel`);
  }
  const data = file.subarray(view.getUint32(10, true));
  const stride = 4 * Math.ceil((width * depth) / 32);
  if (!runs && stride * (height - 1) + (width * depth) / 8 > data.length) throw cutOff();

  const table = Array.from({ length: 256 }, (_, entry) => {
    const at = 14 + headerBytes + entry * (old ? 3 : 4);
    return packColour(file[at + 2], file[at + 1], file[at], 255);
  });
  const alphaMask = headerBytes >= 56 || method === ALPHA_BITFIELDS ? field(66) : 0;
  const usual =
    depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, depth === 32 ? alphaMask : 0];
  const colourOf =
    depth <= 8
      ? (index: number): number => table[index]
      : byMasks(masked ? [field(54), field(58), field(62), alphaMask] : usual);

  const pixels = new Int32Array(width * height);
  const indices = new Uint8Array(depth <= 8 ? pixels.length : 0);
  function put(x: number, line: number, bits: number): void {
    const at = (signedHeight < 0 ? line : height - 1 - line) * width + x;
    pixels[at] = colourOf(bits);
    if (depth <= 8) indices[at] = bits;
  }
  if (runs) expandRuns(data, depth, put, width, height);
  for (let line = 0; line < height && !runs; line++) {
    for (let x = 0; x < width; x++) {
      const at = line * stride + Math.floor((x * depth) / 8);
      const word = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
      put(x, line, depth > 8 ? word : (data[at] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1));
    }
  }
  // Many programs declare an alpha channel and leave it all zeros. Browsers show those files as opaque.
  if (!runs && pixels.every((colour) => colour >>> 24 === 0))
    pixels.forEach((colour, at) => (pixels[at] = colour | (255 << 24)));
  const density = field(38) > 0 && field(42) > 0 ? { x: field(38), y: field(42), inMetres: true } : undefined;
  const entries = Int32Array.from(table.slice(0, field(46) || 1 << depth));
  const isStored = depth <= 8 && indices.every((entry, at) => entries[entry] === pixels[at]);
  const stored = isStored ? { palette: new Uint8Array(entries.buffer), indices } : undefined;
  return {
    width,
    height,
    data: new Uint8Array(pixels.buffer),
    density,
    ...(stored && { stored }),
    warnings: [],
  };
}
