/** Checked samples: all their numbers are finite. */
export interface Samples {
  readonly count: number;
  readonly coords: Float64Array;
  /** Undefined for positions alone. */
  readonly values: Float64Array | undefined;
  readonly channels: number;
}

/** JSON writes NaN as null, which must not come back as 0. */
export const copyNumbers = (numbers: ArrayLike<number | null>): Float64Array =>
  ArrayBuffer.isView(numbers)
    ? new Float64Array(numbers as ArrayLike<number>)
    : Float64Array.from(numbers, (number) => number ?? NaN);
