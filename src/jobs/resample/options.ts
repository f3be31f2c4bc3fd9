/** The options of the whole resampling job: those of `resample()`, the table before it and the file after it. */
import type { Declarations, Given } from '../../core/declarations.js';
import { RESAMPLE_OPTIONS } from '../../core/resample/options.js';
import type { JobOptions } from '../../core/runtime/job.js';
import { TABLE_OPTIONS } from '../labelling.js';

export const RESAMPLE_JOB_OPTIONS = {
  size: { type: 'size', required: true, help: "the grid's sides" },
  output: {
    type: 'file',
    required: true,
    short: 'o',
    help: 'where to write: .png, .npy, .tiff, .pfm, .asc or .csv',
  },
  ...TABLE_OPTIONS,
  values: { type: 'names', otherwise: 'guessed', help: 'the value columns, by name or by number from 1' },
  where: { type: 'text', placeholder: 'column=value', help: 'use only the rows that have this value' },
  ...RESAMPLE_OPTIONS,
  yAxis: {
    ...RESAMPLE_OPTIONS.yAxis,
    default: undefined,
    otherwise: 'down, or up for a latitude or northing',
  },
  depth: {
    type: 'choice',
    choices: [8, 16],
    default: 8,
    placeholder: 'bits',
    help: 'for PNG: bits a channel',
  },
  exposure: {
    type: 'number',
    range: [-100, 100],
    default: 0,
    placeholder: 'stops',
    help: 'for PNG of radiance: brighten, or darken if negative',
  },
  range: {
    type: 'numbers',
    placeholder: 'low,high',
    otherwise: 'least and greatest',
    help: "for PNG of one value: the colour map's ends",
  },
  slices: { type: 'switch', help: 'write a volume as NAME-000.EXT, NAME-001.EXT, … in any format' },
} as const satisfies Declarations;

export type ResampleJobOptions = Given<typeof RESAMPLE_JOB_OPTIONS> & JobOptions;
