/** The input of `--fill`. */
import { checkCapacity } from '../../core/label/capacity.js';
import { AXIS_NAMES, cellCount } from '../../core/label/grid.js';
import { findHoles } from '../../core/resample/holes.js';
import { checkNodata } from '../../core/resample/nodata.js';
import { areEightBitLevels } from '../../core/resample/paint.js';
import type { Pool } from '../../core/runtime/pool.js';
import { formatCount } from '../../core/units.js';
import type { ByteSource } from '../../formats/byte-stream.js';
import { readGrid } from '../../formats/grid/read-grid.js';
import type { Decoders } from '../../formats/mask/mask.js';
import type { Seekable } from '../../formats/seekable.js';
import { placeOfTags } from '../../formats/tiff/place.js';
import type { GridOptions } from './options.js';
import type { Source } from './source.js';

export async function readGridSource(
  { pool, decoders }: { pool: Pool; decoders: Decoders },
  bytes: ByteSource,
  file: Seekable | undefined,
  options: Pick<GridOptions, 'size' | 'values' | 'nodata' | 'decimal'>,
): Promise<Source> {
  const checkSize = (size: number[]): void =>
    checkCapacity(size, { working: 4 * cellCount(size), result: 24 * cellCount(size) }, pool.host.memory);
  const reading = { ...decoders, checkSize, decimal: options.decimal, channels: options.values };
  const { values: stored, ...grid } = await readGrid(bytes, file, reading, options.size);
  const { size, channels, tiffTags = [], calibration } = grid;
  const { values, holes } = findHoles(stored, channels, [
    ...checkNodata(options.nodata),
    ...checkNodata(grid.nodata),
  ]);
  const endless = stored.reduce((count, value) => count + Number(Math.abs(value) === Infinity), 0);
  const place = size.length === 2 ? placeOfTags(tiffTags, size) : undefined;
  const numbered = Array.from(
    { length: channels },
    (_, band) => `band ${options.values?.[band] ?? band + 1}`,
  );
  return {
    coords: undefined,
    values,
    count: holes.reduce((known, hole) => known - hole, holes.length),
    coordNames: size.map((_, axis) => AXIS_NAMES[axis] ?? `axis ${axis}`),
    valueNames: grid.exr?.names ?? (channels === 1 ? ['value'] : numbered),
    white: grid.white ?? (channels === 3 && !grid.exr && areEightBitLevels(values) ? 255 : undefined),
    usual: place ?? { cell: calibration?.spacing.length === size.length ? calibration.spacing : undefined },
    grid,
    notes: [],
    warnings: [
      ...grid.warnings,
      ...(endless > 0 ? [`took ${formatCount(endless, 'infinite value')} as empty`] : []),
    ],
  };
}
