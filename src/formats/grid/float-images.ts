/** Fields as images of floats. sharp writes no PFM, and no float TIFF of one channel or several pages. */
import { cellOf } from '../../core/resample/frame.js';
import { sliceCount } from '../../core/resample/paint.js';
import type { Field } from '../../core/resample/resample.js';
import type { Scaling, TiffTag } from '../mask/mask.js';
import { bytesOf } from '../scalars.js';
import { withCrs } from '../tiff/crs.js';
import { TAG, TYPE } from '../tiff/directory.js';
import { tagsOfPlace } from '../tiff/place.js';
import { scalingTag } from '../tiff/scaling.js';
import { tiffFile } from '../tiff/write.js';

function* floatRows(
  { size: [width, height], channels, values }: Field,
  bottomUp: boolean,
): Generator<Uint8Array> {
  for (let line = 0, length = width * channels; line < height; line++) {
    const row = bottomUp ? height - 1 - line : line;
    yield bytesOf(new Float32Array(values.subarray(row * length, (row + 1) * length)));
  }
}

/** A negative scale means little-endian. Rows go from the bottom up. */
export function* pfmImage(field: Field): Generator<Uint8Array | string> {
  yield `${field.channels === 3 ? 'PF' : 'Pf'}\n${field.size[0]} ${field.size[1]}\n-1.0\n`;
  yield* floatRows(field, true);
}

export interface TiffOptions {
  /** An EPSG code. */
  readonly crs?: number;
  /** In place of those that the field's bounds give. */
  readonly tiffTags?: readonly TiffTag[];
  readonly scalings?: readonly Scaling[];
  /** As float64. */
  readonly isWide?: boolean;
}

/** A GeoTIFF with a page for each slice, and NaN for no data. */
export function tiffImage(
  field: Field,
  { crs, tiffTags = tagsOfPlace(field), isWide, scalings }: TiffOptions,
): AsyncGenerator<Uint8Array> {
  const [width, height = 1] = field.size;
  const pages = sliceCount(field);
  const nodata = { tag: TAG.noData, type: TYPE.text, values: new TextEncoder().encode('nan\0') };
  return tiffFile({
    size: [width, height, pages],
    type: isWide ? 'f8' : 'f4',
    channels: field.channels,
    pieces: isWide ? [bytesOf(field.values)] : floatRows({ ...field, size: [width, height * pages] }, false),
    geometry: {
      calibration: field.size.length === 3 ? { spacing: cellOf(field) } : undefined,
      tiffTags: [
        ...(crs ? withCrs(tiffTags, crs) : tiffTags),
        ...(scalings ? [scalingTag(scalings)] : []),
        nodata,
      ],
    },
  });
}
