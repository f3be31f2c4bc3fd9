import type { Geometry } from '../mask/mask.js';
import type { SampleType } from '../samples.js';

/** A grid on its way to a file. */
export interface GridStream {
  readonly size: readonly number[];
  readonly type: SampleType;
  /** Numbers a cell, if more than one. Only a TIFF takes them. */
  readonly channels?: number;
  /** Its little-endian bytes, x fastest. A piece may be overwritten by the next. */
  readonly pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  readonly geometry: Geometry;
  /** The position of cell 0, for a geometry that has only a calibration. */
  readonly origin?: readonly number[];
}
