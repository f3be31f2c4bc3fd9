/** The formats that a field can be written in. */
import { OptionError } from '../../core/errors.js';
import type { Pool } from '../../core/runtime/pool.js';
import { paintField, settleLook, sliceCount, sliceOf, type Look } from '../../core/resample/paint.js';
import type { Field } from '../../core/resample/resample.js';
import type { ExrFacts } from '../mask/mask.js';
import { npyHeader } from '../npy.js';
import { writeDirectPng } from '../png/write-direct.js';
import { bytesOf } from '../scalars.js';
import { pfmImage, tiffImage, type TiffOptions } from './float-images.js';
import { csvGrid, esriGrid } from './text-grids.js';

export interface GridFileOptions extends Look, TiffOptions {
  readonly pool: Pool;
  readonly threads?: number;
  /** The coordinates' names, and then the values'. */
  readonly names: readonly string[];
  /** Bits a value, where the format has a choice. */
  readonly depth?: number;
  readonly compression?: string;
  /** Of the OpenEXR file that the field was made of. */
  readonly exr?: ExrFacts;
  /** A file for each slice of a volume, even if the format could hold it whole. */
  readonly slices?: boolean;
}

export type Pieces = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

export interface GridFormat {
  readonly title: string;
  /** The usual one first. */
  readonly extensions: readonly string[];
  readonly holdsVolumes: boolean;
  /** The numbers of values a cell that it can hold, if not any. */
  readonly channels?: readonly number[];
  /** The bits a value that can be asked for, the usual first. */
  readonly depths: readonly number[];
  /** It shows values, where the others store them. */
  readonly isPicture?: boolean;
  write(field: Field, options: GridFileOptions): Pieces | Promise<Pieces>;
}

export const GRID_FORMATS: readonly GridFormat[] = [
  {
    title: 'PNG',
    extensions: ['png'],
    holdsVolumes: false,
    channels: [1, 3],
    depths: [8, 16],
    isPicture: true,
    async write(field, { pool, threads, depth, ...look }): Promise<Pieces> {
      const [width, height] = field.size;
      return [
        await writeDirectPng(
          pool,
          {
            width,
            height,
            data: paintField(field, look, depth === 16 ? 16 : 8),
            isGrey: field.channels === 1 && look.colormap === 'grey',
          },
          { threads },
        ),
      ];
    },
  },
  {
    title: 'NumPy array',
    extensions: ['npy'],
    depths: [64],
    holdsVolumes: true,
    write: ({ size, channels, values }) => [
      npyHeader('<f8', [...size.toReversed(), ...(channels > 1 ? [channels] : [])]),
      bytesOf(values),
    ],
  },
  { title: 'GeoTIFF', extensions: ['tiff', 'tif'], depths: [32], holdsVolumes: true, write: tiffImage },
  {
    title: 'OpenEXR',
    extensions: ['exr'],
    depths: [32, 16],
    holdsVolumes: false,
    async write(field, { names, exr, depth, compression = 'zip' }): Promise<Pieces> {
      const { channelNames, exrImage } = await import('../exr/write.js');
      return exrImage(
        field,
        exr ?? { names: channelNames(names.slice(-field.channels)) },
        depth === 16,
        compression,
      );
    },
  },
  { title: 'PFM', extensions: ['pfm'], depths: [32], holdsVolumes: false, channels: [1, 3], write: pfmImage },
  {
    title: 'ESRI ASCII grid',
    extensions: ['asc'],
    depths: [],
    holdsVolumes: false,
    channels: [1],
    write: esriGrid,
  },
  {
    title: 'CSV',
    extensions: ['csv'],
    depths: [],
    holdsVolumes: true,
    write: (field, { names }) => csvGrid(field, names),
  },
];

export function gridFormatOf(path: string): GridFormat {
  const format = GRID_FORMATS.find(({ extensions }) =>
    extensions.some((extension) => path.toLowerCase().endsWith(`.${extension}`)),
  );
  if (format) return format;
  throw new OptionError(
    `${path}: cannot write this kind of file; end its name in ${GRID_FORMATS.map(({ extensions }) => `.${extensions[0]}`).join(', ')}`,
  );
}

export function checkChannels({ title, channels: allowed }: GridFormat, channels: number): void {
  if (allowed && !allowed.includes(channels)) {
    throw new OptionError(
      `${title} holds ${allowed.join(' or ')} for each cell, not ${channels} values; choose with --values, or write .npy`,
    );
  }
}

/** The one path, or for a volume in slices NAME-000.EXT, NAME-001.EXT and so on. */
export function gridFilePaths(path: string, size: readonly number[], slices: boolean = false): string[] {
  if (size.length < 3 || (gridFormatOf(path).holdsVolumes && !slices)) return [path];
  const count = sliceCount({ size });
  const digits = Math.max(3, String(count - 1).length);
  return Array.from({ length: count }, (_, slice) =>
    path.replace(/(?=\.[^.]*$)/, `-${String(slice).padStart(digits, '0')}`),
  );
}

export async function* gridFiles(
  path: string,
  field: Field,
  options: GridFileOptions,
): AsyncGenerator<[path: string, content: Pieces]> {
  const format = gridFormatOf(path);
  checkChannels(format, field.channels);
  const paths = gridFilePaths(path, field.size, options.slices);
  if (format.holdsVolumes && paths[0] === path) {
    yield [path, await format.write(field, options)];
    return;
  }
  const names = options.names.toSpliced(2, Math.max(0, field.size.length - 2));
  const shared = { ...options, ...(format.isPicture && settleLook(field, options)), names };
  for (const [slice, slicePath] of paths.entries())
    yield [slicePath, await format.write(sliceOf(field, slice), shared)];
}
