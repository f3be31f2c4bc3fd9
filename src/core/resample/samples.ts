/** Checked samples: all their numbers are finite. */
export interface Samples {
  readonly count: number;
  readonly coords: Float64Array;
  /** Undefined for positions alone. */
  readonly values: Float64Array | undefined;
  readonly channels: number;
}
