/**
 * Palettes for hardware with fewer than eight bits a channel, such as RGB565. A level is its high bits, repeated to fill
 * the byte: so dropping the low bits loses nothing, and white stays white. Alpha is left as it is.
 */
import { refuse } from '../check.js';
import { alphaOf } from '../image.js';
import { scramble } from '../random.js';

/** Of red, green and blue. */
export type ChannelBits = readonly number[];

/** Undefined for eight bits each, which restricts nothing. */
export function parseChannelBits(given: number | readonly number[] | undefined): ChannelBits | undefined {
  if (typeof given === 'string') refuse('channel bits', 'a number, or an array such as [5, 6, 5]', given);
  const list = [given ?? 8].flat();
  if (![1, 3].includes(list.length) || list.some((bits) => !Number.isInteger(bits) || bits < 1 || bits > 8))
    refuse('channel bits', 'a whole number from 1 to 8, or three such as 5,6,5', list.join());
  return list.every((bits) => bits === 8) ? undefined : [0, 1, 2].map((channel) => list[channel] ?? list[0]);
}

function nearestLevels(bits: number): Uint8Array {
  const levels = Array.from({ length: 1 << bits }, (_, code) =>
    parseInt(code.toString(2).padStart(bits, '0').repeat(8).slice(0, 8), 2),
  );
  let code = 0;
  return new Uint8Array(256).map((_, level) => {
    if (2 * level > levels[code] + levels[code + 1]) code++;
    return levels[code];
  });
}

/** The way from a packed colour to the nearest that the hardware shows. */
export function channelSnapper(bits: ChannelBits): (colour: number) => number {
  const [red, green, blue] = bits.map(nearestLevels);
  return (colour) =>
    red[colour & 255] |
    (green[(colour >> 8) & 255] << 8) |
    (blue[(colour >> 16) & 255] << 16) |
    (colour & 0xff000000);
}

/** The visible pixels that snap to one colour. */
interface Cell {
  readonly colour: number;
  count: number;
  /** To the nearest entry, and which that is. */
  distance: number;
  entry: number;
}

const SAMPLES = 100_000;
const ROUNDS = 2;

function cellsOf(pixels: Int32Array, snap: (colour: number) => number): Cell[] {
  const cells = new Map<number, Cell>();
  const stride = Math.ceil(pixels.length / SAMPLES);
  for (let from = 0; from < pixels.length; from += stride) {
    const pixel = pixels[Math.min(pixels.length - 1, from + ((scramble(from) >>> 0) % stride))];
    if (alphaOf(pixel) === 0) continue;
    const colour = snap(pixel);
    const cell = cells.get(colour);
    if (cell) cell.count++;
    else cells.set(colour, { colour, count: 1, distance: Infinity, entry: -1 });
  }
  return [...cells.values()];
}

/** Green counts most, as it does to the eye. */
function distanceBetween(a: number, b: number): number {
  const red = (a & 255) - (b & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
  const alpha = alphaOf(a) - alphaOf(b);
  return ((3 * red * red + 6 * green * green + blue * blue) * alphaOf(a | b)) / 255 + 10 * alpha * alpha;
}

function offer(cells: readonly Cell[], colour: number, entry: number): void {
  for (const cell of cells) {
    const distance = distanceBetween(cell.colour, colour);
    if (distance >= cell.distance) continue;
    cell.distance = distance;
    cell.entry = entry;
  }
}

export interface ChannelFit {
  readonly bits: ChannelBits;
  /** The most entries that the result may have. */
  readonly wanted: number;
  /** Entries that stay, used or not. They are snapped too, unless they are transparent. */
  readonly keep: readonly number[];
}

/**
 * A built palette on the hardware's colours. Entries that fall together, or out of use, free their places, and each
 * goes to the colour that is then served worst.
 */
export function fitToChannelBits(
  pixels: Int32Array,
  built: readonly number[],
  { bits, wanted, keep }: ChannelFit,
): number[] {
  const snap = channelSnapper(bits);
  const kept = keep.map((colour) => (alphaOf(colour) === 0 ? colour : snap(colour)));
  const cells = cellsOf(pixels, snap);
  let palette = [...new Set([...kept, ...built.filter(alphaOf).map(snap)])].slice(0, wanted);
  for (let round = 0; round < ROUNDS; round++) {
    for (const cell of cells) cell.distance = Infinity;
    palette.forEach((colour, entry) => offer(cells, colour, entry));
    while (palette.length < wanted && cells.length > 0) {
      const worst = cells.reduce((a, b) => (b.count * b.distance > a.count * a.distance ? b : a));
      if (worst.distance === 0) return palette;
      offer(cells, worst.colour, palette.push(worst.colour) - 1);
    }
    const used = new Set(cells.map(({ entry }) => entry));
    if (used.size === palette.length || round === ROUNDS - 1) break;
    palette = palette.filter((colour, entry) => used.has(entry) || kept.includes(colour));
  }
  return palette;
}
