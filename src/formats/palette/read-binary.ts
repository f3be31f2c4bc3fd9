/** Palettes in binary: RIFF .pal, and Adobe's .act and .ase. */
import { multiply } from '../../core/colour/matrix.js';
import { fromLinear } from '../../core/colour/srgb.js';
import { VoronetteError } from '../../core/errors.js';
import { asLatin1 } from '../image/format.js';
import { viewOf } from '../scalars.js';

const cutOff = (): VoronetteError => new VoronetteError('it ends before its colours do; save it again');

export function readRiff(file: Uint8Array): number[][] {
  const view = viewOf(file);
  for (let at = 12; at + 12 <= file.length; at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2)) {
    if (asLatin1(file.subarray(at, at + 4)) !== 'data') continue;
    const count = view.getUint16(at + 10, true);
    if (at + 12 + 4 * count > file.length) break;
    // The fourth byte is flags, not alpha.
    return Array.from({ length: count }, (_, entry) => [
      ...file.subarray(at + 12 + 4 * entry, at + 15 + 4 * entry),
      255,
    ]);
  }
  throw cutOff();
}

export const NO_TRANSPARENT_ENTRY = 0xffff;

/** The short form has no count, and is padded with black. One black at its end is kept unless there is one before. */
export function readAct(file: Uint8Array): number[][] {
  const [count, transparent] =
    file.length === 772 ? [768, 770].map((at) => viewOf(file).getUint16(at)) : [0, NO_TRANSPARENT_ENTRY];
  const colours = Array.from({ length: 256 }, (_, entry) => [
    ...file.subarray(3 * entry, 3 * entry + 3),
    entry === transparent ? 0 : 255,
  ]);
  if (count >= 1 && count <= 256) return colours.slice(0, count);
  const isBlack = ([red, green, blue]: number[]): boolean => red + green + blue === 0;
  const used = colours.findLastIndex((colour) => !isBlack(colour)) + 1;
  return colours.slice(0, used >= 255 && !colours.slice(0, used).some(isBlack) ? 256 : Math.max(1, used));
}

export const ASE_COLOUR = 1;

/** From CIELAB under D50, with L from 0 to 1. */
function fromLab([lightness, a, b]: number[]): number[] {
  const y = (100 * lightness + 16) / 116;
  const xyz = [y + a / 500, y, y - b / 200].map(
    (value, axis) =>
      (value > 6 / 29 ? value ** 3 : (108 / 841) * (value - 4 / 29)) * [0.9642, 1, 0.8251][axis],
  );
  const toLight = [
    [3.1339, -1.6169, -0.4906],
    [-0.9788, 1.9161, 0.0335],
    [0.0719, -0.229, 1.4052],
  ];
  return multiply(toLight, xyz).map((light) => fromLinear(Math.max(0, light)));
}

const ASE_MODELS = new Map<string, [channels: number, toRgb: (values: number[]) => number[]]>([
  ['RGB ', [3, (values) => values]],
  ['GRAY', [1, ([grey]) => [grey, grey, grey]]],
  ['CMYK', [4, (values) => values.slice(0, 3).map((ink) => (1 - ink) * (1 - values[3]))]],
  ['LAB ', [3, fromLab]],
]);

/** Groups are ignored, so one that never closes does no harm. */
export function readAse(file: Uint8Array): number[][] {
  const view = viewOf(file);
  const colours = [];
  // Some programs write the end of a group without its length.
  for (let at = 12, end: number; at + 2 < file.length; at = end) {
    end = at + 6 + (at + 6 <= file.length ? view.getUint32(at + 2) : 0);
    if (end > file.length) throw cutOff();
    if (view.getUint16(at) !== ASE_COLOUR) continue;
    const model = at + 8 + 2 * (at + 8 <= end ? view.getUint16(at + 6) : 0);
    const [channels, toRgb] = ASE_MODELS.get(asLatin1(file.subarray(model, model + 4)).toUpperCase()) ?? [];
    if (!channels || !toRgb || model + 4 + 4 * channels > end)
      throw new VoronetteError(`swatch ${colours.length + 1} is not RGB, CMYK, Lab or grey`);
    const values = Array.from({ length: channels }, (_, channel) => view.getFloat32(model + 4 + 4 * channel));
    colours.push([...toRgb(values).map((level) => Math.round(255 * Math.min(1, Math.max(0, level)))), 255]);
  }
  return colours;
}
