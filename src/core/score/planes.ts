/** The score's working memory. A picture passes through it in bands of rows, so that a large one needs little. */
import type { PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import { AHEAD, BEHIND, COLUMN_STATE } from './blur.kernel.js';
import { WEIGHTS } from './constants.js';

export const MOST_SCALES = 6;
/** So many rows of the picture make one of the coarsest scale. */
export const STRIP_ROWS = 2 ** (MOST_SCALES - 1);
/** The score is not defined for less. A smaller picture is filled out with its last row and column. */
const LEAST_SIDE = 8;
/** A plane whose every weight is below this moves the score by less than 0.01, and is left out. */
const NEGLIGIBLE = 0.01;

/** What a plane keeps of a row: the two pictures, and then five moments, blurred across. */
export const ORIGINAL = 0;
export const RESULT = 1;
export const FIRST_MOMENT = 2;
export const MOMENTS = 5;
export const TERMS = 6;

/** Columns are blurred and summed so many at a time. */
export const SPAN = 256;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** One channel at one scale. */
export interface Plane extends Size {
  readonly scale: number;
  /** 0 for X, 1 for Y and 2 for B. */
  readonly channel: number;
  readonly weights: readonly number[];
  /** From one part of a row to the next. */
  readonly stride: number;
  /** The latest `depth` rows, in a ring. */
  readonly rows: Float32Array;
  readonly depth: number;
  /** Of the blur down the columns, for each span and moment. */
  readonly state: Float64Array;
  /** The six terms of each span. */
  readonly sums: Float64Array;
}

export function scalesOf(picture: Size): Size[] {
  const scales = [
    { width: Math.max(LEAST_SIDE, picture.width), height: Math.max(LEAST_SIDE, picture.height) },
  ];
  for (let last = scales[0]; scales.length < MOST_SCALES && Math.min(last.width, last.height) >= LEAST_SIDE;)
    scales.push((last = { width: Math.ceil(last.width / 2), height: Math.ceil(last.height / 2) }));
  return scales;
}

export const strideOf = (width: number): number => 8 * Math.ceil(width / 8) + 16;
export const spansOf = ({ width }: Size): number => Math.ceil(width / SPAN);

export function partOf({ rows, depth, stride }: Plane, y: number, part: number): Float32Array {
  return rows.subarray(((y % depth) * (FIRST_MOMENT + MOMENTS) + part) * stride);
}

export function allocatePlanes(job: Job, original: PackedImage, bandRows: number): Plane[] {
  const scales = scalesOf(original);
  return scales.flatMap((size, scale) =>
    [0, 1, 2].flatMap((channel): Plane[] => {
      const weights = WEIGHTS[channel * scales.length + scale];
      if (Math.max(...weights) < NEGLIGIBLE) return [];
      const stride = strideOf(size.width);
      const depth = Math.min(size.height, (bandRows >> scale) + BEHIND + AHEAD);
      const rows = job.allocate(Float32Array, depth * (FIRST_MOMENT + MOMENTS) * stride);
      const state = job.allocate(Float64Array, spansOf(size) * MOMENTS * SPAN * COLUMN_STATE);
      const sums = job.allocate(Float64Array, spansOf(size) * TERMS);
      return [{ ...size, scale, channel, weights, stride, rows, depth, state, sums }];
    }),
  );
}
