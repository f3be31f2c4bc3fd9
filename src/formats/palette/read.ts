/** A palette from any file that can hold one. The format is told by content, since extensions are shared. */
import { VoronetteError } from '../../core/errors.js';
import { packedPixels, type Image } from '../../core/image.js';
import { distinctColours } from '../../core/palette/distinct.js';
import { formatBytes } from '../../core/units.js';
import { asLatin1, imageFormatOf } from '../image/format.js';
import { headerOf, readChunks } from '../png/chunks.js';
import { bytesOf } from '../scalars.js';
import { decodeText } from '../text.js';
import { readAct, readAse, readRiff } from './read-binary.js';
import { readTextPalette } from './read-text.js';

const MAX_FILE_BYTES = 1 << 20;

/** The palette that an indexed PNG, GIF or BMP stores, in its own order. */
function storedPalette(file: Uint8Array): number[][] | undefined {
  const entries = (count: number, entry: (index: number) => number[]): number[][] =>
    Array.from({ length: count }, (_, index) => entry(index));
  const format = imageFormatOf(file);
  if (format === 'GIF' && file[10] & 0x80) {
    const all = entries(2 << (file[10] & 7), (index) => [
      ...file.subarray(13 + 3 * index, 16 + 3 * index),
      255,
    ]);
    // The table is padded to a power of two.
    return all.filter((colour, index) => all.findIndex((other) => other.join() === colour.join()) === index);
  }
  if (format === 'BMP' && file[14] >= 40 && file[28] <= 8) {
    return entries(file[46] + 256 * file[47] || 1 << file[28], (index) =>
      [2, 1, 0].map((k) => file[14 + file[14] + 4 * index + k]).concat(255),
    );
  }
  if (format !== 'PNG') return undefined;
  const chunks = readChunks(file);
  const [colours, alphas] = ['PLTE', 'tRNS'].map((name) => chunks.find(({ type }) => type === name)?.data);
  if (headerOf(chunks).colourType !== 3 || !colours) return undefined;
  return entries(Math.floor(colours.length / 3), (index) => [
    ...colours.subarray(3 * index, 3 * index + 3),
    alphas?.[index] ?? 255,
  ]);
}

function readColours(file: Uint8Array, warn: (text: string) => void): number[][] {
  if (file.length > MAX_FILE_BYTES)
    throw new VoronetteError(
      `it is ${formatBytes(file.length)}, too large to be a palette of 256 colours or fewer`,
    );
  const start = asLatin1(file.subarray(0, 12));
  if (/^RIFF....PAL /s.test(start)) return readRiff(file);
  if (start.startsWith('ASEF')) return readAse(file);
  const text = decodeText(file);
  const isText = !/[^\P{Cc}\t\r\n]/u.test(text.replace(/.$/s, ''));
  const mayBeAct = file.length === 768 || file.length === 772;
  if (!isText && !mayBeAct)
    throw new VoronetteError(
      'it is not a palette; use .gpl, .pal, .act, .ase, .hex, Paint.NET .txt, JSON, CSS or an image',
    );
  // Any bytes of that length are a colour table, so that is the last resort.
  const looksLikeText = isText && /[\r\n]/.test(text) && /^\s*(GIMP|JASC|[;#[{:/]|[0-9a-f]{6})/i.test(text);
  return mayBeAct && !looksLikeText ? readAct(file) : readTextPalette(text, warn);
}

/** As RGBA bytes. `decode` reads an image, whose colours are then taken in order of first appearance. */
export async function readPalette(
  file: Uint8Array,
  decode: (file: Uint8Array) => Promise<Image>,
  warn: (text: string) => void = (): void => undefined,
): Promise<Uint8Array> {
  const image = imageFormatOf(file) && (await decode(file));
  const colours = image ? storedPalette(file) : readColours(file, warn);
  if (image && !colours) {
    const present = distinctColours(packedPixels(image), 256);
    if (!present) throw new VoronetteError('the image has more than 256 colours; reduce it first');
    return bytesOf(Int32Array.from(present));
  }
  if (!colours?.length || colours.length > 256)
    throw new VoronetteError(`it holds ${colours?.length} colours, and a palette has 1 to 256`);
  return Uint8Array.from(colours.flat());
}
