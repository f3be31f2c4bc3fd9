/**
 * Floyd and Steinberg's error diffusion (1976), a row at a time in either direction, in whole numbers.
 *
 * A pixel takes `strength` 128ths of the error that reaches it; at strength 0 it neither takes nor passes any.
 * The colour that it then wants is rounded to the cube, which is what lets an algorithm label the cube ahead of
 * time. The error is measured from the unrounded colour, so the rounding is itself diffused.
 */
import { alphaOf } from '../image.js';
import type { Address } from '../runtime/machine.js';
import { cubeOrigin, LATTICE_SIDE, type Locator } from '../label/lattice.js';

export const FULL_STRENGTH = 128;

/** The largest coordinate that still rounds to a point of the cube. */
const TOP = LATTICE_SIDE - 5;

export interface DitherTarget {
  /** Each palette entry's lattice point. */
  readonly points: Int16Array;
  /** The entry for fully transparent pixels, or −1. */
  readonly clearEntry: number;
  /** Lattice units between the cube's points: 8 for the full cube. */
  readonly cubeStep: number;
  /**
   * How far beyond the lattice a colour may be pushed before its error is forgotten. A sparse palette needs that room,
   * or each white dot in a shadow would be only half paid for.
   */
  readonly slack: number;
}

/** One row's inputs and outputs, all in the arena. */
export interface Row {
  readonly pixels: Int32Array;
  /** The pixels' points, which are replaced by the points that they wanted. */
  readonly points: Int16Array;
  readonly strengths: Uint8Array;
  /** Sixteenths of error, four a pixel, with a spare pixel at each end: from the row above, then for the next. */
  readonly errors: Int16Array;
  readonly labels: Uint8Array;
  /** The row is a curve through the picture, with nothing below it: all error goes to the next pixel. */
  readonly allAhead?: boolean;
}

export type RowDiffuser = (row: Row, direction: 1 | -1) => void;

/** The twin of floyd-steinberg.simd.ts, for any algorithm and metric. */
export function plainDiffuser(
  { points: sites, clearEntry, cubeStep, slack }: DitherTarget,
  opaque: Locator,
  translucent: Locator,
): RowDiffuser {
  const query = new Float64Array(4);
  const [owed, ahead, below, belowBehind] = [0, 1, 2, 3].map(() => new Int32Array(4));

  return ({ pixels, points, strengths, errors, labels, allAhead }: Row, direction: 1 | -1): void => {
    for (const carried of [ahead, below, belowBehind]) carried.fill(0);
    let x = direction > 0 ? 0 : pixels.length - 1;
    for (let left = pixels.length; left > 0; left--, x += direction) {
      const alpha = alphaOf(pixels[x]);
      const isClear = alpha === 0 && clearEntry >= 0;
      const strength = isClear ? 0 : strengths[x];
      query[3] = owed[3] = 0;
      for (let axis = 0, axes = alpha === 255 ? 3 : 4; axis < axes; axis++) {
        const push = ((ahead[axis] + errors[4 * (x + 1) + axis]) * strength + 1024) >> 11;
        owed[axis] = Math.min(TOP + slack, Math.max(-slack, points[4 * x + axis] + push));
        const wanted = (points[4 * x + axis] = Math.min(TOP, Math.max(0, owed[axis])));
        query[axis] =
          strength > 0 || cubeStep > 8 ? ((wanted + 4) & -cubeStep) + cubeOrigin(cubeStep) : wanted;
      }
      const label = isClear ? clearEntry : (alpha === 255 ? opaque : translucent)(query);
      labels[x] = label;
      for (let axis = 0; axis < 4; axis++) {
        const error = strength > 0 ? Math.min(TOP, Math.max(-TOP, owed[axis] - sites[4 * label + axis])) : 0;
        errors[4 * (x - direction + 1) + axis] = belowBehind[axis] + 3 * error;
        belowBehind[axis] = below[axis] + 5 * error;
        below[axis] = error;
        ahead[axis] = (allAhead ? 16 : 7) * error;
      }
    }
    errors.set(belowBehind, 4 * (x - direction + 1));
  };
}

/** The exports of floyd-steinberg.simd.ts. */
export interface DiffusionKernels {
  diffuseRow(
    opaqueIndex: Address,
    anyIndex: Address,
    sites: Address,
    clearLabel: number,
    cubeStep: number,
    slack: number,
    pixels: Address,
    points: Address,
    strengths: Address,
    errors: Address,
    labels: Address,
    width: number,
    direction: number,
    sixteenthsAhead: number,
  ): void;
}

export function simdDiffuser(
  kernels: DiffusionKernels,
  target: DitherTarget,
  opaqueIndex: Uint8Array,
  translucentIndex: Uint8Array,
): RowDiffuser {
  return ({ pixels, points, strengths, errors, labels, allAhead }: Row, direction: 1 | -1): void =>
    kernels.diffuseRow(
      opaqueIndex.byteOffset,
      translucentIndex.byteOffset,
      target.points.byteOffset,
      target.clearEntry,
      target.cubeStep,
      target.slack,
      pixels.byteOffset,
      points.byteOffset,
      strengths.byteOffset,
      errors.byteOffset,
      labels.byteOffset,
      pixels.length,
      direction,
      allAhead ? 16 : 7,
    );
}
