/** PBM, PGM and PPM, as text or binary, which sharp does not read. */
import { VoronetteError } from '../../core/errors.js';
import { checkLimits, type Picture } from './picture.js';

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

export function readNetpbm(file: Uint8Array): Picture {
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

  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel += 4) {
      for (let channel = 0; channel < 3; channel++) {
        if (channel >= channels) data[pixel + channel] = data[pixel];
        else
          data[pixel + channel] = isBitmap
            ? 255 - 255 * sampleAt(y, x)
            : (255 * sampleAt(y, x * channels + channel)) / top;
      }
    }
  }
  return { width, height, data, warnings: [] };
}
