/** The first half of scoring a band: strips of its rows are scaled down, converted, and blurred across. */
import type { PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import type { Task, Thread } from '../runtime/task.js';
import { MARGIN } from './blur.kernel.js';
import { FIRST_MOMENT, ORIGINAL, partOf, RESULT, scalesOf, STRIP_ROWS, strideOf } from './planes.js';
import type { Plane } from './planes.js';
import * as blurLoops from './blur.kernel.js';
import * as xybLoops from './xyb.kernel.js';

/** A picture of the original's size, in the arena: its packed pixels, or its indices and their packed colours. */
export type Rendition =
  { readonly pixels: Int32Array } | { readonly indices: Uint8Array; readonly colours: Int32Array };

export interface AcrossScratch {
  pixels: Int32Array;
  /** An even and an odd row of light for each scale. */
  light: Float32Array[][];
  xyb: Float32Array;
  work: Float32Array;
}

export function allocateAcross(job: Job, original: PackedImage): AcrossScratch {
  const scales = scalesOf(original);
  const row = (): Float32Array => job.allocate(Float32Array, 3 * strideOf(scales[0].width));
  return {
    pixels: job.allocate(Int32Array, original.width),
    light: scales.map(() => [row(), row()]),
    xyb: row(),
    work: job.allocate(Float32Array, scales[0].width + MARGIN),
  };
}

interface Input {
  original: PackedImage;
  result: Rendition;
  /** The level of the grey behind both. */
  backdrop: number;
  /** Whether the planes hold the original's parts already. */
  known: boolean;
  firstRow: number;
  planes: Plane[];
  linear: Float32Array;
  ones: Float32Array;
  constants: Float64Array;
  scratch: AcrossScratch[];
}

export const scoreAcrossTask: Task<Input> = {
  name: 'score across',
  prepare(input: Input, { loops, index }: Thread): (strip: number) => void {
    const { original, result, backdrop, known, firstRow, planes, linear, ones, constants } = input;
    const { pixels, light, xyb, work } = input.scratch[index];
    const { expandRow, lightRow, halveRows, convertToXyb } = loops(xybLoops);
    const { blurAcross } = loops(blurLoops);
    const scales = scalesOf(original);
    const stride = strideOf(scales[0].width);
    const planesAt = scales.map((_, scale) => planes.filter((plane) => plane.scale === scale));

    function pixelsOf(picture: Rendition, y: number): Int32Array {
      const start = Math.min(y, original.height - 1) * original.width;
      if ('pixels' in picture) return picture.pixels.subarray(start);
      expandRow(picture.indices.subarray(start), original.width, picture.colours, pixels);
      return pixels;
    }

    /** Takes in the row of light that has just been made, and any that it completes at coarser scales. */
    function take(side: number, scale: number, y: number): void {
      const { width, height } = scales[scale];
      const row = light[scale][y & 1];
      const wanted = planesAt[scale];
      if (wanted.length > 0) convertToXyb(row, stride, width, wanted.at(-1)?.channel === 2 ? 3 : 2, xyb);
      for (const plane of wanted) {
        const values = partOf(plane, y, side);
        values.set(xyb.subarray(plane.channel * stride, plane.channel * stride + width));
        values.fill(0, width, width + 4);
        const factors = side === ORIGINAL ? [ones, values] : [ones, values, partOf(plane, y, ORIGINAL)];
        factors.forEach((factor, moment) =>
          blurAcross(
            values,
            factor,
            width,
            constants,
            work,
            partOf(plane, y, FIRST_MOMENT + 2 * side + moment),
          ),
        );
      }
      if (scale + 1 === scales.length || (y % 2 === 0 && y + 1 < height)) return;
      halveRows(light[scale][0], row, stride, scales[scale + 1].width, light[scale + 1][(y >> 1) & 1]);
      take(side, scale + 1, y >> 1);
    }

    return (strip: number): void => {
      const first = firstRow + strip * STRIP_ROWS;
      for (const side of known ? [RESULT] : [ORIGINAL, RESULT]) {
        for (let y = first; y < Math.min(scales[0].height, first + STRIP_ROWS); y++) {
          const row = pixelsOf(side === ORIGINAL ? original : result, y);
          lightRow(row, original.width, backdrop, linear, light[0][y & 1], stride);
          take(side, 0, y);
        }
      }
    };
  },
};
