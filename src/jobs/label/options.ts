/** The options of the whole labelling job: those of `label()`, and the files around it. */
import { SCALE_OPTIONS } from '../../core/colour/scale.js';
import type { Declarations, Given, Settled } from '../../core/declarations.js';
import { LABEL_OPTIONS } from '../../core/label/options.js';
import type { JobOptions } from '../../core/runtime/job.js';
import { TABLE_OPTIONS } from '../labelling.js';

export const LABEL_JOB_OPTIONS = {
  sites: { type: 'file', conflicts: ['mask'], help: 'a table of coordinates: CSV, TSV, .xyz, .npy or PLY' },
  size: { type: 'size', help: "the grid's sides" },
  mask: { type: 'file', help: 'a TIFF, NIfTI, image or array whose non-zero cells are the sites' },
  array: { type: 'text', help: 'which array to read from an .npz that holds several' },
  within: { type: 'file', help: "label only this mask's non-zero cells" },
  labels: { type: 'file', help: 'write the labels: .npy, .tif, .nii, .nii.gz, or .png (coloured cells)' },
  distances: {
    type: 'file',
    help: 'write the distances: .npy, .tif, .nii, .nii.gz, or .png (a distance map)',
  },
  ...TABLE_OPTIONS,
  ...LABEL_OPTIONS,
  ...SCALE_OPTIONS,
} as const satisfies Declarations;

export type LabelJobOptions = Given<typeof LABEL_JOB_OPTIONS> & JobOptions;
export type LabelJobSettings = Settled<typeof LABEL_JOB_OPTIONS>;
