/** The options of the whole resampling job: those of `resample()`, the table before it and the file after it. */
import { SCALE_OPTIONS } from '../../core/colour/scale.js';
import type { Declarations, Given } from '../../core/declarations.js';
import { RESAMPLE_OPTIONS, type ResampleOptions } from '../../core/resample/options.js';
import type { JobOptions } from '../../core/runtime/job.js';
import { TABLE_OPTIONS } from '../labelling.js';

export const RESAMPLE_JOB_OPTIONS = {
  size: { type: 'size', otherwise: 'to suit the samples', help: "the grid's sides" },
  output: {
    type: 'file',
    required: true,
    short: 'o',
    help: 'where to write: .png, .npy, .tiff, .exr, .pfm, .asc or .csv',
  },
  ...TABLE_OPTIONS,
  values: {
    type: 'names',
    otherwise: 'guessed',
    help: "the value columns, or a grid's channels, by name or by number from 1",
  },
  where: {
    type: 'texts',
    placeholder: 'column=value',
    conflicts: ['fill'],
    help: 'use only the rows of which this holds; also !=, <, <=, > and >=. It may be repeated',
  },
  coords: { ...TABLE_OPTIONS.coords, conflicts: ['fill'] },
  ...RESAMPLE_OPTIONS,
  yAxis: {
    ...RESAMPLE_OPTIONS.yAxis,
    default: undefined,
    otherwise: 'down, or up for a latitude or northing',
  },
  longitude: { ...RESAMPLE_OPTIONS.longitude, otherwise: 'if its column is so named', conflicts: ['fill'] },
  crs: {
    type: 'text',
    placeholder: 'EPSG:n',
    otherwise: 'EPSG:4326 for longitude and latitude',
    help: "for TIFF: the coordinates' reference system",
  },
  depth: {
    type: 'choice',
    choices: [8, 16, 32],
    placeholder: 'bits',
    otherwise: '8 for PNG, 32 for EXR',
    help: 'for PNG and EXR: bits a channel',
  },
  compression: {
    type: 'choice',
    choices: ['none', 'rle', 'zips', 'zip', 'piz'],
    default: 'zip',
    help: 'for EXR: how it is packed',
  },
  exposure: {
    type: 'number',
    range: [-100, 100],
    default: 0,
    placeholder: 'stops',
    help: 'for PNG of radiance: brighten, or darken if negative',
  },
  colormap: {
    type: 'choice',
    choices: ['ramp', 'heat', 'grey', 'diverging'],
    otherwise: 'ramp',
    help: 'for PNG of one value: the colour map',
  },
  ...SCALE_OPTIONS,
  slices: { type: 'switch', help: 'write a volume as NAME-000.EXT, NAME-001.EXT, … in any format' },
} as const satisfies Declarations;

export type ResampleJobOptions = Given<typeof RESAMPLE_JOB_OPTIONS> & JobOptions;

/** All but the file to write, which the app names for itself. */
export type GridOptions = Omit<ResampleJobOptions, 'output' | 'metric'> & Pick<ResampleOptions, 'metric'>;
