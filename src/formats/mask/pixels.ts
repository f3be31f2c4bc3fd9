/** From an image's samples to one value a cell. */
import { arrayLike, rearrange, type Numbers } from '../samples.js';
import type { Pixels, Reading, StoredMask } from './mask.js';

export function isGrey({ data, channels }: Pixels): boolean {
  for (let at = 0; at < data.length; at += channels)
    if (data[at] !== data[at + 1] || data[at] !== data[at + 2]) return false;
  return true;
}

/** A grey is its level. A colour is 0xRRGGBB, so that each is an object, unless its brightest channel is wanted. */
function colourValues(pixels: Pixels, byBrightness: boolean): Numbers {
  const { data, channels } = pixels;
  const length = data.length / channels;
  if (channels < 3 || isGrey(pixels)) return channels === 1 ? data : rearrange(data, [length], [channels]);
  const base = data instanceof Uint8Array ? 2 ** 8 : data instanceof Uint16Array ? 2 ** 16 : 0;
  const packs = base > 0 && !byBrightness;
  const values = packs ? new (base === 2 ** 8 ? Int32Array : Float64Array)(length) : arrayLike(data, length);
  for (let pixel = 0, at = 0; pixel < length; pixel++, at += channels) {
    const red = data[at];
    const green = data[at + 1];
    const blue = data[at + 2];
    values[pixel] = packs
      ? (red * base + green) * base + blue
      : Math.max(red, green, blue) || Math.min(red, green, blue);
  }
  return values;
}

/** Clears the fully transparent cells. If that leaves nothing, the shape is in the alpha alone. */
export function applyAlpha(values: Numbers, alpha: Numbers): Numbers {
  if (!alpha.includes(0)) return values;
  let isBlank = true;
  for (let cell = 0; cell < values.length; cell++) {
    if (alpha[cell] === 0) values[cell] = 0;
    else if (values[cell] !== 0) isBlank = false;
  }
  return isBlank ? alpha : values;
}

function pixelValues(pixels: Pixels, byBrightness: boolean = false): Numbers {
  const { data, channels, hasAlpha } = pixels;
  const values = colourValues(pixels, byBrightness);
  return hasAlpha ? applyAlpha(values, rearrange(data, [values.length], [channels], channels - 1)) : values;
}

export type Cells = Pick<StoredMask, 'values' | 'channels' | 'hasAlpha' | 'white'>;

export function cellsOf(
  pixels: Pixels,
  { keepsChannels, byBrightness }: Pick<Reading, 'keepsChannels' | 'byBrightness'>,
  isLossy: boolean = false,
): Cells {
  if (!keepsChannels) return { values: pixelValues(pixels, isLossy || byBrightness) };
  const { data: values, channels, hasAlpha } = pixels;
  return {
    values,
    channels,
    hasAlpha,
    white: values instanceof Uint16Array ? 65535 : values.BYTES_PER_ELEMENT === 1 ? 255 : undefined,
  };
}

/** A word for an indexed image whose entry 0 does not look like a background, or whose other entries do. */
export function indexNotes(
  firstColour: ArrayLike<number>,
  clearEntries: readonly number[] = [],
  values?: Numbers,
): string[] {
  const clear = clearEntries.filter((entry) => entry > 0 && values?.includes(entry)).join(' ');
  if (clear)
    return [
      `its values are its palette's indices, even the transparent; --nodata ${clear} would leave those out`,
    ];
  const levels = Array.from(firstColour);
  if (clearEntries.includes(0) || levels.every((level) => level === 0)) return [];
  const hex = levels.map((level) => level.toString(16).padStart(2, '0')).join('');
  return [`its values are its palette's indices, so the background is what it shows as #${hex}`];
}

/** Turns each slice as a TIFF or EXIF orientation, from 1 to 8, says. */
export function turnUpright(mask: StoredMask, orientation: number): StoredMask {
  if (!(orientation >= 2 && orientation <= 8)) return mask;
  const [width, height, ...rest] = mask.size;
  const { channels = 1 } = mask;
  const flipsX = [2, 3, 7, 8].includes(orientation);
  const flipsY = [3, 4, 6, 7].includes(orientation);
  const inOrder = <Item>(pair: readonly Item[]): Item[] =>
    orientation > 4 ? [pair[1], pair[0], ...pair.slice(2)] : [...pair];
  const size = inOrder([width, height, ...rest]);
  const strides = inOrder([flipsX ? -1 : 1, flipsY ? -width : width, width * height]);
  const start = (flipsX ? width - 1 : 0) + (flipsY ? (height - 1) * width : 0);
  return {
    ...mask,
    size,
    values: rearrange(
      mask.values,
      [channels, ...size],
      [1, ...strides.map((stride) => stride * channels)],
      start * channels,
    ),
    calibration: mask.calibration && { ...mask.calibration, spacing: inOrder(mask.calibration.spacing) },
    tiffTags: undefined,
    notes: [...(mask.notes ?? []), `it was turned upright, as its orientation ${orientation} asks`],
  };
}
