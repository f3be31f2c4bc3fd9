/** Any file that can be a mask, as a grid of one or more values a cell. */
import { OptionError } from '../../core/errors.js';
import { cellCount } from '../../core/label/grid.js';
import { formatCount } from '../../core/units.js';
import type { ByteSource } from '../byte-stream.js';
import type { Reading, StoredMask } from '../mask/mask.js';
import { readMask } from '../mask/read.js';
import type { Seekable } from '../seekable.js';

export interface StoredGrid extends Pick<
  StoredMask,
  'size' | 'nodata' | 'tiffTags' | 'calibration' | 'exr' | 'scalings'
> {
  /** For each cell, x fastest, its `channels` values; NaN where it is transparent. */
  readonly values: Float64Array;
  readonly channels: number;
  /** If its values are a picture's levels, that of white. */
  readonly white: number | undefined;
  readonly warnings: string[];
}

/** The most values a cell that an array's last axis is taken for. */
const MOST_CHANNELS = 4;

/** An array does not say whether its last axis is a cell's values. `asked`, the grid's sides, settles that. */
function withChannels(stored: StoredMask, asked: readonly number[] | undefined): StoredMask {
  const { size, values, isBareArray } = stored;
  const isShort = asked ? size.length === asked.length + 1 : size.length > 2 && size[0] <= MOST_CHANNELS;
  if (!isBareArray || !isShort) return stored;
  const isPicture = values instanceof Uint8Array && size[0] >= 3;
  return {
    ...stored,
    size: size.slice(1),
    channels: size[0],
    hasAlpha: isPicture && size[0] === 4,
    white: isPicture ? 255 : undefined,
  };
}

function bandsOf(asked: readonly string[] | undefined, count: number): number[] {
  const bands = asked?.map((band) => Number(band) - 1) ?? [...new Array<number>(count).keys()];
  if (bands.every((band) => Number.isInteger(band) && band >= 0 && band < count)) return bands;
  throw new OptionError(
    `it has ${formatCount(count, 'value')} a cell, so --values takes numbers from 1 to ${count}`,
  );
}

export async function readGrid(
  source: ByteSource,
  file: Seekable | undefined,
  reading: Reading,
  asked: readonly number[] | undefined,
): Promise<StoredGrid> {
  const stored = withChannels(await readMask(source, file, { ...reading, keepsChannels: true }), asked);
  const { size, values: data, channels: stride = 1, hasAlpha = false, white } = stored;
  if (asked && asked.join() !== size.join())
    throw new OptionError(`it is ${size.join('×')}, and filling keeps its size; leave out --size`);
  const bands = bandsOf(stored.exr ? undefined : reading.channels, stride - Number(hasAlpha));
  const cells = cellCount(size);
  const values = new Float64Array(cells * bands.length);
  let faint = 0;
  for (let cell = 0; cell < cells; cell++) {
    const alpha = hasAlpha ? data[(cell + 1) * stride - 1] : Infinity;
    faint += Number(alpha > 0 && alpha < (white ?? 0.999));
    for (let k = 0; k < bands.length; k++)
      values[cell * bands.length + k] = alpha === 0 ? NaN : data[cell * stride + bands[k]];
  }
  const warnings = [
    ...(stored.warnings ?? []),
    ...(faint > 0
      ? [`took ${formatCount(faint, 'partly transparent cell')} as known, and dropped the alpha`]
      : []),
    ...(stored.isRounded ? ['its integers beyond 2⁵³ were rounded'] : []),
  ];
  const scalings = stored.scalings && bands.map((band) => stored.scalings?.[band] ?? { scale: 1, offset: 0 });
  return { ...stored, values, channels: bands.length, white, scalings, warnings };
}
