/** `voronette reduce`: from its flags to a batch, and from the batch to a report. */
import { mkdir, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { paletteToHex } from '../../core/colour/hex.js';
import { messageOf, OptionError } from '../../core/errors.js';
import { formatBytes, formatCount, formatMilliseconds, formatSaving, formatScore } from '../../core/units.js';
import { sampleOfFile } from '../../formats/animation/open.js';
import { UNSUPPORTED } from '../../formats/input-names.js';
import { stemOf } from '../../formats/output-names.js';
import { hasAlpha, paletteFormatOf } from '../../formats/palette/write.js';
import { loadJobOptions, type FileOptions } from '../../jobs/reduce/options.js';
import { extensionOf, formatOfOutput } from '../../jobs/reduce/output-formats.js';
import { sharePalette } from '../../jobs/reduce/reduce-picture.js';
import { runBatch } from '../../node/batch/lanes.js';
import {
  findInputs,
  planAnimation,
  planOutputs,
  STANDARD,
  type Input,
  type Unwanted,
} from '../../node/batch/plan.js';
import { decodeImage } from '../../node/decode.js';
import {
  checkDistinct,
  checkWritable,
  inputName,
  readInput,
  writeFailure,
  writeOutput,
  writeSafely,
} from '../../node/files.js';
import { loadPalette } from '../../node/palettes.js';
import { pool } from '../../node/pool.js';
import { Reporter } from '../reporter.js';
import type { ReduceFlags } from './flags.js';
import { fromFile, fromFrames, type Made } from './sources.js';

const MOST_NAMED = 20;

function optionsFrom(flags: ReduceFlags): Promise<FileOptions> {
  return loadJobOptions({ ...flags, format: formatOfOutput(flags.output ?? '', flags.format) }, loadPalette);
}

async function checkCall(
  inputs: readonly Input[],
  { output, savePalette, sharedPalette, palette, force = false }: ReduceFlags,
): Promise<void> {
  if (output !== undefined && inputs.length > 1)
    throw new OptionError(
      '-o names one file; use --out-dir for several inputs, or --fps to make one animation of them',
    );
  if (savePalette === undefined) return;
  paletteFormatOf(savePalette);
  if (inputs.length > 1 && !sharedPalette && !palette)
    throw new OptionError('--save-palette writes one palette; add --shared-palette, or give one input');
  checkDistinct([savePalette, output ?? STANDARD]);
  await checkWritable(savePalette, force);
}

/** A line for each reason. */
function warnOf(passedOver: readonly Unwanted[], reporter: Reporter): void {
  for (const reason of new Set(passedOver.map((file) => file.reason))) {
    const paths = passedOver.filter((file) => file.reason === reason).map(({ path }) => path);
    const rest = paths.splice(MOST_NAMED).length;
    reporter.warn(
      `passed over ${paths.join(', ')}${rest > 0 ? ` and ${formatCount(rest, 'other')}` : ''}: ${reason}`,
    );
  }
}

class Batch {
  readonly totals = { written: 0, skipped: 0, failed: 0, bytesBefore: 0, bytesAfter: 0 };
  last: Made['facts'] | undefined;
  private readonly stems: string[];

  constructor(
    private readonly inputs: readonly Input[],
    private readonly flags: ReduceFlags,
    private readonly reporter: Reporter,
  ) {
    this.stems = planOutputs(inputs, flags.outDir);
  }

  fail(error: unknown): void {
    this.totals.failed++;
    this.reporter.error(messageOf(error));
    process.exitCode = 1;
  }

  /** `input` is what to call the input, if not by its path. */
  async reduceOne(
    index: number,
    options: FileOptions,
    make: (options: FileOptions) => Promise<Made>,
    input: string = this.inputs[index].path,
  ): Promise<void> {
    const { flags, reporter, totals, inputs } = this;
    const { force = false, outDir } = flags;
    const started = performance.now();
    const given = flags.output ?? (input === STANDARD && outDir === undefined ? STANDARD : undefined);
    const showProgress = (fraction: number): void => {
      const done = totals.written + totals.skipped + totals.failed;
      reporter.progress(
        (done + fraction) / inputs.length,
        inputs.length > 1 ? `${done} of ${inputs.length}` : '',
      );
    };

    if (given !== undefined && given !== STANDARD) await checkWritable(given, force);
    const made = await make({
      ...options,
      identifier: options.identifier ?? stemOf(basename(input)),
      onProgress: showProgress,
    });
    const { bytesBefore, bytesAfter } = made;
    const { palette, warnings, ...facts } = made.facts;
    const output = given ?? `${this.stems[index]}.${extensionOf(facts.format)}`;
    const skipped = (flags.skipIfLarger ?? false) && bytesAfter >= bytesBefore;
    try {
      const times = flags.keepTime && input !== STANDARD ? await stat(input) : undefined;
      if (!skipped && outDir !== undefined)
        await mkdir(dirname(output), { recursive: true }).catch((error: unknown) =>
          Promise.reject(writeFailure(output, error)),
        );
      // A pipe must not be left empty, so it gets the original.
      if (!skipped || output === STANDARD)
        await writeOutput(output, (skipped && (await made.original?.())) || made.content, force, times);
    } finally {
      made.close();
    }

    this.last = made.facts;
    totals[skipped ? 'skipped' : 'written']++;
    totals.bytesBefore += bytesBefore;
    totals.bytesAfter += skipped ? bytesBefore : bytesAfter;
    const [colors, milliseconds] = [palette.length / 4, performance.now() - started];
    const colours = facts.localPalettes ? 'local palettes' : formatCount(colors, 'colour');
    const sizes = `${formatBytes(bytesBefore)} → ${formatBytes(bytesAfter)}`;
    const score = facts.score === undefined ? '' : `score ${formatScore(facts.score)}, `;
    const likeness =
      facts.psnr === Infinity ? 'pixels unchanged (PSNR ∞)' : `${score}PSNR ${facts.psnr.toFixed(2)} dB`;
    const frames = facts.frames > 1 ? `${facts.frames} frames, ` : '';
    for (const warning of warnings) reporter.warn(`${inputName(input)}: ${warning}`);
    reporter.result(
      skipped
        ? `${inputName(input)}: skipped, as the result would be larger or no smaller (${sizes})`
        : `${inputName(input)} → ${output}: ${frames}${colours}, ${sizes} (${formatSaving(bytesBefore, bytesAfter)}), ${likeness}, ${formatMilliseconds(milliseconds)}`,
      {
        input,
        output: skipped ? null : output,
        skipped,
        ...facts,
        colors,
        bytesBefore,
        bytesAfter,
        milliseconds,
        palette: paletteToHex(palette),
        warnings,
      },
    );
  }

  summarise(milliseconds: number): string {
    const { written, skipped, failed, bytesBefore, bytesAfter } = this.totals;
    const saved = bytesBefore - bytesAfter;
    return (
      `${formatCount(written, 'file')} written${skipped > 0 ? `, ${skipped} skipped` : ''}, ${failed} failed; ` +
      `${formatBytes(bytesBefore)} → ${formatBytes(bytesAfter)}, ${formatBytes(Math.abs(saved))} ${saved < 0 ? 'more' : 'saved'}, ${formatMilliseconds(milliseconds)}`
    );
  }
}

export async function runReduce(paths: readonly string[], flags: ReduceFlags): Promise<void> {
  const started = performance.now();
  if (paths.length === 0)
    throw new OptionError("missing required argument 'inputs'; name an image or a folder");
  let options = await optionsFrom(flags);
  const { inputs, failures, passedOver } = await findInputs(paths, flags.outDir);
  const animation = flags.fps !== undefined && inputs.length > 1 ? planAnimation(inputs) : undefined;
  const subjects = animation ? [animation.namesake] : inputs;
  await checkCall(subjects, flags);
  const piped =
    flags.output === STANDARD ||
    (flags.output === undefined && flags.outDir === undefined && paths.includes(STANDARD));
  if (piped && process.stdout.isTTY)
    throw new OptionError('standard output is a terminal; redirect it, or name a file with -o');
  const reporter = new Reporter(flags, piped ? process.stderr : process.stdout);
  const batch = new Batch(subjects, flags, reporter);
  failures.forEach((failure) => batch.fail(failure));
  if (inputs.length > 0 || passedOver.some(({ reason }) => reason === UNSUPPORTED))
    warnOf(passedOver, reporter);

  if (flags.sharedPalette)
    options = await sharePalette(
      { pool, decodeImage },
      (animation?.frames ?? inputs).map(
        ({ path }) =>
          async () =>
            sampleOfFile(pool, await readInput(path), decodeImage),
      ),
      options,
    );
  const fail = (error: unknown): void => batch.fail(error);
  if (!animation)
    await runBatch(inputs.length, flags.threads, (index, reduce) =>
      batch
        .reduceOne(index, options, (own) => fromFile(inputs[index].path, own, reduce, inputs.length === 1))
        .catch(fail),
    );
  // An animation with some of its frames missing would be a wrong one.
  else if (failures.length === 0) {
    const { frames, namesake } = animation;
    pool.warmUp(flags.threads);
    const whole = (namesake !== frames[0] ? namesake.folder : undefined) ?? namesake.path;
    await batch.reduceOne(0, options, (own) => fromFrames(frames, inputName(whole), own), whole).catch(fail);
  }

  if (flags.savePalette !== undefined && batch.last) {
    const { palette, localPalettes } = batch.last;
    if (localPalettes)
      reporter.warn(
        `${flags.savePalette}: the frames have several palettes, and this is the first; --shared-palette gives them one`,
      );
    const format = paletteFormatOf(flags.savePalette);
    if (!format.keepsAlpha && hasAlpha(palette))
      reporter.warn(
        `${flags.savePalette}: this format cannot hold the palette's alpha; .gpl, .hex and .json can`,
      );
    await writeSafely(flags.savePalette, await format.write(palette, pool), flags.force ?? false);
  }
  if (subjects.length + failures.length > 1) reporter.heading([batch.summarise(performance.now() - started)]);
}
