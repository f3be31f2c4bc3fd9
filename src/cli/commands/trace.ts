import type { Command } from 'commander';
import { SCENE_NAMES, type SceneName } from '../../core/trace/scenes.js';
import { SAMPLER_NAMES, traceReference, traceSamples, type SamplerName } from '../../core/trace/trace.js';
import { formatCount, formatMilliseconds } from '../../core/units.js';
import { checkChannels, gridFiles, gridFormatOf } from '../../formats/grid/grid-files.js';
import { TRACED_COLUMNS, tracedWriter } from '../../formats/table/write-traced.js';
import { checkDistinct, checkWritable, writeSafely } from '../../node/files.js';
import { pool } from '../../node/pool.js';
import { toNumber, toSize, type CommonFlags } from '../common.js';
import { Reporter } from '../reporter.js';

interface Flags extends CommonFlags {
  scene: SceneName;
  size: number[];
  samples?: number;
  sampler: SamplerName;
  output: string;
  reference?: string;
}

async function run(flags: Flags): Promise<void> {
  const started = performance.now();
  const { scene, size, sampler, output, reference, threads, force = false } = flags;
  const write = tracedWriter(output);
  if (reference) checkChannels(gridFormatOf(reference), 3);
  const paths = reference ? [output, reference] : [output];
  checkDistinct(paths);
  for (const path of paths) await checkWritable(path, force);

  const reporter = new Reporter(flags);
  const view = { scene, size, threads, onProgress: reporter.progress };
  const samples = flags.samples ?? Math.ceil((size[0] * size[1]) / 4);
  await writeSafely(output, write(await traceSamples(pool, { ...view, samples, sampler })), force);
  if (reference) {
    const files = gridFiles(reference, await traceReference(pool, view), {
      pool,
      threads,
      names: TRACED_COLUMNS,
    });
    for await (const [path, content] of files) await writeSafely(path, content, force);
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
  command
    .requiredOption('-o, --output <file>', 'the table of x, y, r, g, b: .csv, .tsv, .xyz or .npy')
    .option('--scene <name>', SCENE_NAMES.join(', '), SCENE_NAMES[0])
    .option('--size <WxH>', "the picture's sides, in pixels", toSize, [640, 480])
    .option('--samples <n>', 'how many rays (default: a quarter as many as pixels)', toNumber)
    .option('--sampler <name>', SAMPLER_NAMES.join(', '), SAMPLER_NAMES[0])
    .option(
      '--reference <file>',
      'also write the picture at 36 rays a pixel: .png, .npy, .tiff, .pfm or .csv',
    )
    .action(run);
}
