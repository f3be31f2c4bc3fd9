/** The second half of scoring a band: spans of each plane's columns are blurred down, compared and summed. */
import type { Job } from '../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import { AHEAD, BEHIND, COLUMN_STATE } from './blur.kernel.js';
import {
  FIRST_MOMENT,
  MOMENTS,
  ORIGINAL,
  partOf,
  RESULT,
  SPAN,
  spansOf,
  TERMS,
  type Plane,
} from './planes.js';
import * as blurLoops from './blur.kernel.js';
import * as compareLoops from './compare.kernel.js';

export interface DownScratch {
  moments: Float32Array;
  zeros: Float32Array;
  blame: Float32Array;
  gains: Float64Array;
}

export function allocateDown(job: Job): DownScratch {
  return {
    moments: job.allocate(Float32Array, MOMENTS * SPAN),
    zeros: job.allocate(Float32Array, SPAN).fill(0),
    blame: job.allocate(Float32Array, SPAN),
    gains: job.allocate(Float64Array, TERMS),
  };
}

/** Asks a plane for a map of its six terms, weighted. */
export interface Blame {
  readonly gains: readonly number[];
  readonly map: Float32Array;
}

interface Input {
  /** The band, in the picture's rows. Infinity ends the last. */
  firstRow: number;
  endRow: number;
  planes: Plane[];
  blames: Blame[] | undefined;
  constants: Float64Array;
  scratch: DownScratch[];
}

export function allSpans(planes: readonly Plane[]): [plane: number, span: number][] {
  return planes.flatMap((plane, at) =>
    Array.from({ length: spansOf(plane) }, (_, span): [number, number] => [at, span]),
  );
}

export const scoreDownTask: Task<Input> = {
  name: 'score down',
  prepare(input: Input, { loops, index }: Thread): (chunk: number) => void {
    const { firstRow, endRow, planes, blames, constants } = input;
    const { moments, zeros, blame, gains } = input.scratch[index];
    const { blurDown } = loops(blurLoops);
    const { compareRow } = loops(compareLoops);
    const spans = allSpans(planes);
    const blurred = Array.from({ length: MOMENTS }, (_, moment) => moments.subarray(moment * SPAN));

    return (chunk: number): void => {
      const [at, span] = spans[chunk];
      const plane = planes[at];
      const { scale, width, height } = plane;
      const [left, right] = chunkRange(span, SPAN, width);
      const count = 4 * Math.ceil((right - left) / 4);
      const stateLength = SPAN * COLUMN_STATE;
      const states = blurred.map((_, moment) =>
        plane.state.subarray((span * MOMENTS + moment) * stateLength).subarray(0, stateLength),
      );
      const sums = plane.sums.subarray(span * TERMS, (span + 1) * TERMS);
      if (firstRow === 0) for (const array of [...states, sums]) array.fill(0);
      gains.fill(0).set(blames?.[at].gains ?? []);
      const part = (y: number, which: number): Float32Array =>
        y < 0 || y >= height ? zeros : partOf(plane, y, which).subarray(left);

      // The blur looks ahead, so it ends short of the band, and does the rest with the next.
      const end = Math.min(height, endRow / 2 ** scale - AHEAD);
      for (let y = (firstRow >> scale) - AHEAD; y < end; y++) {
        for (let moment = 0; moment < MOMENTS; moment++) {
          const [behind, ahead] = [
            part(y - BEHIND, FIRST_MOMENT + moment),
            part(y + AHEAD, FIRST_MOMENT + moment),
          ];
          blurDown(behind, ahead, count, constants, states[moment], y & 1, blurred[moment]);
        }
        if (y < 0) continue;
        compareRow(part(y, ORIGINAL), part(y, RESULT), moments, SPAN, count, sums, gains, blame);
        blames?.[at].map.set(blame.subarray(0, right - left), y * width + left);
      }
    };
  },
};
