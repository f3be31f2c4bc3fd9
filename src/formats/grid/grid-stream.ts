import type { Geometry } from '../mask/mask.js';
import type { SampleType } from '../samples.js';

/** A grid of one number a cell, on its way to a file. */
export interface GridStream {
  readonly size: readonly number[];
  readonly type: SampleType;
  /** Its little-endian bytes, x fastest. A piece may be overwritten by the next. */
  readonly pieces: AsyncIterable<Uint8Array>;
  readonly geometry: Geometry;
  /** The position of cell 0, for a geometry that has only a calibration. */
  readonly origin?: readonly number[];
}
