/** A field's bounds, to and from GeoTIFF's tags. */
import { cellOf } from '../../core/resample/frame.js';
import type { Field } from '../../core/resample/resample.js';
import type { TiffTag } from '../mask/mask.js';
import { isOfPoints } from './crs.js';
import { TAG, TYPE } from './directory.js';
import { geoTags } from './geometry.js';

type Place = Pick<Field, 'bounds' | 'yAxis'>;

/** Rows that run north take a matrix, since GDAL reads a scale as running south whatever its sign. */
export function tagsOfPlace(field: Field): TiffTag[] {
  const [west, , south = 0, north = 1] = field.bounds;
  const [across, down = 1] = cellOf(field);
  if (field.yAxis === 'up') return geoTags(west, north, across, down);
  const values = [across, 0, 0, west, 0, down, 0, south, 0, 0, 0, 0, 0, 0, 0, 1];
  return [{ tag: TAG.transformation, type: TYPE.double, values }];
}

/** Undefined for a grid that has no place, or is turned or mirrored. */
export function placeOfTags(tags: readonly TiffTag[], [width, height]: readonly number[]): Place | undefined {
  const [scale, tie, matrix] = [TAG.pixelScale, TAG.tiePoints, TAG.transformation].map((wanted) =>
    Array.from(tags.find(({ tag }) => tag === wanted)?.values ?? []),
  );
  const isTied = scale.length > 1 && tie.length > 5;
  if (!isTied && (matrix[1] !== 0 || matrix[4] !== 0)) return undefined;
  const [across, down] = isTied ? [scale[0], -Math.abs(scale[1])] : [matrix[0], matrix[5]];
  const [column, row, , x, y] = isTied ? tie : [0, 0, 0, matrix[3], matrix[7]];
  const half = isOfPoints(tags) ? 0.5 : 0;
  const [west, top] = [x - (column + half) * across, y - (row + half) * down];
  const bounds = [west, west + width * across, ...[top, top + height * down].sort((a, b) => a - b)];
  const isSound = bounds.every(Number.isFinite) && bounds[0] < bounds[1] && bounds[2] < bounds[3];
  return isSound ? { bounds, yAxis: down < 0 ? 'up' : 'down' } : undefined;
}
