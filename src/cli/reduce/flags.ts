/** The reducing job's options, and where its results go. */
import type { Declarations, Given } from '../../core/declarations.js';
import { BATCH_OPTIONS, REDUCE_JOB_OPTIONS } from '../../jobs/reduce/options.js';
import type { CommonFlags } from '../common.js';

export const REDUCE_FLAGS = {
  output: {
    type: 'file',
    short: 'o',
    conflicts: ['outDir'],
    otherwise: 'NAME-reduced.png',
    help: 'where to write, or - for standard output',
  },
  outDir: {
    type: 'file',
    placeholder: 'dir',
    help: 'write NAME.png there for each input, mirroring any folders',
  },
  ...REDUCE_JOB_OPTIONS,
  format: { ...REDUCE_JOB_OPTIONS.format, help: 'the kind of file, if the name of -o does not say' },
  ...BATCH_OPTIONS,
  keepTime: { type: 'switch', help: "give each output its input's time of modification" },
  savePalette: {
    type: 'file',
    help: 'also write the palette: .gpl, .hex, .pal, .act, .ase, .json, .css or .png',
  },
} as const satisfies Declarations;

export type ReduceFlags = Given<typeof REDUCE_FLAGS> & CommonFlags;
