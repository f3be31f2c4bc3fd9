/** The colour spaces that a palette can be built and matched in, each laid on the lattice {0..2047}⁴. */
import type { Matrix } from './matrix.js';
import { fromLinear, toLinear } from './srgb.js';

export const SPACE_NAMES = ['oklab', 'srgb'] as const;
export type SpaceName = (typeof SPACE_NAMES)[number];

/** A channel from 0 to 1 is decoded, mixed into three responses, compressed, and mixed again into lattice axes. */
export interface ColourSpace {
  decode(channel: number): number;
  encode(light: number): number;
  readonly toResponses: Matrix;
  /** Present if responses are compressed by a cube root: the stray light that is added first. */
  readonly glare?: number;
  readonly toAxes: Matrix;
  /** Where black lies on the three colour axes. */
  readonly black: readonly number[];
}

const unchanged = (value: number): number => value;
const diagonal = (scale: number): Matrix => [0, 1, 2].map((row) => [0, 0, 0].with(row, scale));

/** The RGB cube itself, eight lattice units to a level. */
const srgb: ColourSpace = {
  decode: unchanged,
  encode: unchanged,
  toResponses: diagonal(1),
  toAxes: diagonal(255 * 8),
  black: [0, 0, 0],
};

/** Stray light added before the cube root, which would otherwise spend many colours on shades next to black. */
const GLARE = 0.008;

/** Lattice units to one unit of L, a and b. Fitted to SSIMULACRA 2 on photos and graphics, and checked by eye. */
const AXIS_SCALES = [1900, 1600, 2200];

export const OKLAB_FROM_RESPONSES: Matrix = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
];

/** Björn Ottosson's Oklab (2020), with the two changes above. */
const oklab: ColourSpace = {
  decode: toLinear,
  encode: fromLinear,
  toResponses: [
    [0.4122214708, 0.5363325363, 0.0514459929],
    [0.2119034982, 0.6806995451, 0.1073969566],
    [0.0883024619, 0.2817188376, 0.6299787005],
  ],
  glare: GLARE,
  toAxes: OKLAB_FROM_RESPONSES.map((row, axis) => row.map((value) => value * AXIS_SCALES[axis])),
  black: [0, 944, 1232],
};

export const SPACES: Record<SpaceName, ColourSpace> = { oklab, srgb };
