/** PBM, PGM and PPM, as text or binary, which sharp does not read. */
import { VoronetteError } from '../../core/errors.js';
import { checkLimits, type Picture } from './picture.js';

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

interface NetpbmSamples {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  /** The greatest level. In a bitmap it is 1, and black. */
  readonly top: number;
  readonly isBitmap: boolean;
  readonly data: Uint8Array | Uint16Array;
}

export function readNetpbmSamples(file: Uint8Array): NetpbmSamples {
  const kind = file[1] - 0x30;
  let at = 2;

  /** The next number in the text, past any spaces and comments. */
  function readNumber(maxDigits: number = 10): number {
    for (let inComment = false; at < file.length && (inComment || !isDigit(file[at])); at++) {
      if (file[at] === 0x23) inComment = true;
      else if (file[at] === 0x0a || file[at] === 0x0d) inComment = false;
      else if (!inComment && file[at] > 0x20) throw new VoronetteError(`byte ${at} is not part of a number`);
    }
    if (at >= file.length) throw new VoronetteError('it ends before its pixels do');
    let value = 0;
    for (let digits = 0; digits < maxDigits && isDigit(file[at]); digits++)
      value = 10 * value + file[at++] - 0x30;
    return value;
  }

  const isBitmap = kind % 3 === 1;
  const channels = kind % 3 === 0 ? 3 : 1;
  const [width, height, top] = [readNumber(), readNumber(), isBitmap ? 1 : readNumber()];
  checkLimits(width, height);
  if (top < 1 || top > 65535) throw new VoronetteError(`its greatest level is ${top}, not 1 to 65535`);
  const start = at + 1;
  const rowBytes = kind === 4 ? Math.ceil(width / 8) : width * channels * (kind > 4 && top > 255 ? 2 : 1);
  if (start + rowBytes * height > file.length) throw new VoronetteError('it ends before its pixels do');

  function sampleAt(y: number, sample: number): number {
    const row = start + y * rowBytes;
    if (kind < 4) return readNumber(isBitmap ? 1 : 10);
    if (isBitmap) return (file[row + (sample >> 3)] >> (7 - (sample & 7))) & 1;
    return top > 255 ? 256 * file[row + 2 * sample] + file[row + 2 * sample + 1] : file[row + sample];
  }

  const data = new (top > 255 ? Uint16Array : Uint8Array)(width * height * channels);
  for (let y = 0, to = 0; y < height; y++)
    for (let sample = 0; sample < width * channels; sample++) data[to++] = Math.min(top, sampleAt(y, sample));
  return { width, height, channels, top, isBitmap, data };
}

export function readNetpbm(file: Uint8Array): Picture {
  const { width, height, channels, top, isBitmap, data: samples } = readNetpbmSamples(file);
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let channel = 0; channel < 3; channel++) {
      const level = (255 * samples[pixel * channels + (channel % channels)]) / top;
      data[4 * pixel + channel] = isBitmap ? 255 - level : level;
    }
  }
  return { width, height, data, warnings: [] };
}
