/** CMYK and YCbCr store black as something other than zeros, so a mask in either is read as its RGB. */
import { unsupported, type Pixels } from '../mask/mask.js';
import { TAG, type Directory } from './directory.js';

interface ColourModel {
  readonly name: string;
  readonly channels: number;
  /** From and to levels of 0 to 255. No profile is applied, since under one black is rarely 0. */
  toRgb(levels: readonly number[]): number[];
}

/** By the value of the photometric tag. */
const MODELS: Partial<Record<number, ColourModel>> = {
  5: {
    name: 'CMYK',
    channels: 4,
    toRgb: (inks) => inks.slice(0, 3).map((ink) => ((255 - ink) * (255 - inks[3])) / 255),
  },
  6: {
    name: 'YCbCr',
    channels: 3,
    toRgb: ([luma, blue, red]) => [
      luma + 1.402 * (red - 128),
      luma - 0.344136 * (blue - 128) - 0.714136 * (red - 128),
      luma + 1.772 * (blue - 128),
    ],
  },
};

/** Undefined for a page whose samples are used as they are. */
export function colourModelOf(directory: Directory): ColourModel | undefined {
  const model = MODELS[directory.number(TAG.photometric, 1)];
  return model && directory.number(TAG.samples, 1) >= model.channels ? model : undefined;
}

export function checkColours(directory: Directory): void {
  const model = colourModelOf(directory);
  if (!model) return;
  const remedy = 'save it as grey or RGB';
  if (![8, 16].includes(directory.number(TAG.bits, 1)))
    throw unsupported(`${model.name} of other than 8 or 16 bits`, remedy);
  const steps = directory.has(TAG.subsampling) ? directory.numbers(TAG.subsampling) : [2];
  if (model.name === 'YCbCr' && steps.some((step) => step > 1)) throw unsupported('subsampled YCbCr', remedy);
}

/** In place. An alpha stays the last channel. */
export function convertToRgb({ data, channels }: Pixels, model: ColourModel): void {
  const unit = data.BYTES_PER_ELEMENT === 2 ? 257 : 1;
  for (let at = 0; at < data.length; at += channels) {
    const levels = Array.from(data.subarray(at, at + model.channels), (sample) => sample / unit);
    const rgb = model.toRgb(levels).map((level) => Math.round(unit * Math.min(255, Math.max(0, level))));
    data.set(rgb, at);
  }
}
