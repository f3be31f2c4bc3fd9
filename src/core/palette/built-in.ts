/** Palettes that can be asked for by name. */
import { hexToPalette } from '../colour/hex.js';

const fromHex = (colours: string): Uint8Array => hexToPalette(colours.split(' '));

function greys(count: number): Uint8Array {
  return new Uint8Array(4 * count).map((_, at) =>
    at % 4 === 3 ? 255 : Math.round((255 * (at >> 2)) / (count - 1)),
  );
}

/** Every mix of `levels` even steps of red, green and blue. */
function cube(levels: number): Uint8Array {
  const level = (entry: number, channel: number): number =>
    Math.floor(entry / levels ** (2 - channel)) % levels;
  return new Uint8Array(4 * levels ** 3).map((_, at) =>
    at % 4 === 3 ? 255 : (255 * level(at >> 2, at % 4)) / (levels - 1),
  );
}

const PALETTES: Record<string, () => Uint8Array> = {
  'web-safe': () => cube(6),
  'black-and-white': () => greys(2),
  'greys-4': () => greys(4),
  'greys-16': () => greys(16),
  greys: () => greys(256),
  cga: () =>
    fromHex(
      '000000 0000aa 00aa00 00aaaa aa0000 aa00aa aa5500 aaaaaa 555555 5555ff 55ff55 55ffff ff5555 ff55ff ffff55 ffffff',
    ),
  'cga-4': () => fromHex('000000 55ffff ff55ff ffffff'),
  ega: () => cube(4),
  'game-boy': () => fromHex('0f380f 306230 8bac0f 9bbc0f'),
  'pico-8': () =>
    fromHex(
      '000000 1d2b53 7e2553 008751 ab5236 5f574f c2c3c7 fff1e8 ff004d ffa300 ffec27 00e436 29adff 83769c ff77a8 ffccaa',
    ),
  // The colours that the displays' drivers expect, not the duller ones that their inks show.
  'e-paper-3': () => fromHex('000000 ffffff ff0000'),
  'e-paper-4': () => fromHex('000000 ffffff ffff00 ff0000'),
  'e-paper-6': () => fromHex('000000 ffffff ffff00 ff0000 0000ff 00ff00'),
  'e-paper-7': () => fromHex('000000 ffffff 00ff00 0000ff ff0000 ffff00 ff8000'),
};

export const PALETTE_NAMES = Object.keys(PALETTES);

const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace(/^gr[ae]y(s|scale)?/, 'greys');

/** In any case, with or without hyphens. `bw` is black and white, and `greys-N` works for any N. */
export function builtInPalette(name: string): Uint8Array | undefined {
  const wanted = ['bw', 'blackwhite'].includes(plain(name)) ? 'blackandwhite' : plain(name);
  const levels = Number(/^greys(\d+)$/.exec(wanted)?.[1]);
  if (levels >= 2 && levels <= 256) return greys(levels);
  return Object.entries(PALETTES).find(([known]) => plain(known) === wanted)?.[1]();
}
