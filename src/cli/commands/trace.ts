import type { Command } from 'commander';
import { settle, type Declarations, type Given } from '../../core/declarations.js';
import { SCENE_NAMES } from '../../core/trace/scenes.js';
import { SAMPLER_NAMES, traceReference, traceSamples } from '../../core/trace/trace.js';
import { formatCount, formatMilliseconds } from '../../core/units.js';
import { checkChannels, gridFiles, gridFormatOf } from '../../formats/grid/grid-files.js';
import { TRACED_COLUMNS, tracedWriter } from '../../formats/table/write-traced.js';
import { diskFiles } from '../../node/disk-files.js';
import { pool } from '../../node/pool.js';
import type { CommonFlags } from '../common.js';
import { withFlags } from '../flags.js';
import { Reporter } from '../reporter.js';

export const TRACE_FLAGS = {
  output: {
    type: 'file',
    required: true,
    short: 'o',
    help: 'the table of x, y, r, g, b: .csv, .tsv, .xyz or .npy',
  },
  scene: { type: 'choice', choices: SCENE_NAMES, default: SCENE_NAMES[0], help: 'what to trace' },
  size: { type: 'size', default: [640, 480], placeholder: 'WxH', help: "the picture's sides, in pixels" },
  samples: { type: 'number', placeholder: 'n', otherwise: 'a quarter of the pixels', help: 'how many rays' },
  sampler: { type: 'choice', choices: SAMPLER_NAMES, default: SAMPLER_NAMES[0], help: 'where to send them' },
  reference: {
    type: 'file',
    help: 'also write the picture at 36 rays a pixel: .png, .npy, .tiff, .exr, .pfm or .csv',
  },
} as const satisfies Declarations;

async function run(flags: Given<typeof TRACE_FLAGS> & CommonFlags): Promise<void> {
  const started = performance.now();
  const { scene, size, sampler, output, reference } = settle(TRACE_FLAGS, flags);
  const { threads } = flags;
  const disk = diskFiles(flags);
  const write = tracedWriter(output);
  if (reference) checkChannels(gridFormatOf(reference), 3);
  const paths = reference ? [output, reference] : [output];
  await disk.checkWritable(paths);

  const reporter = new Reporter(flags);
  const view = { scene, size, threads, onProgress: reporter.progress };
  const samples = flags.samples ?? Math.ceil((size[0] * size[1]) / 4);
  await disk.write(output, write(await traceSamples(pool, { ...view, samples, sampler })));
  if (reference) {
    const files = gridFiles(reference, await traceReference(pool, view), {
      pool,
      threads,
      names: TRACED_COLUMNS,
    });
    for await (const [path, content] of files) await disk.write(path, content);
  }

  const milliseconds = performance.now() - started;
  const bounds = [0, size[0], 0, size[1]];
  reporter.result(
    [
      `${scene} → ${paths.join(', ')}: ${formatCount(samples, `${sampler} sample`)}, ${formatMilliseconds(milliseconds)}`,
      `  resample it with --size ${size.join('x')} --bounds ${bounds.join(',')}`,
    ],
    { scene, size, samples, sampler, bounds, output, reference, milliseconds },
  );
}

export function define(command: Command): void {
  withFlags(command, TRACE_FLAGS).action(run);
}
