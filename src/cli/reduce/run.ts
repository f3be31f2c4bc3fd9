/** `voronette reduce`: from its flags to a batch, and from the batch to a report. */
import { mkdir, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { paletteToHex } from '../../core/colour/hex.js';
import { messageOf, OptionError } from '../../core/errors.js';
import { formatBytes, formatCount, formatMilliseconds, formatSaving, formatScore } from '../../core/units.js';
import { stemOf } from '../../formats/output-names.js';
import { hasAlpha, paletteFormatOf } from '../../formats/palette/write.js';
import { loadJobOptions, type FileOptions } from '../../jobs/reduce/options.js';
import { extensionOf, formatOfOutput } from '../../jobs/reduce/output-formats.js';
import { sharePalette } from '../../jobs/reduce/reduce-picture.js';
import { runBatch, type Reducer } from '../../node/batch/lanes.js';
import { findInputs, planOutputs, STANDARD, type Input, type Unwanted } from '../../node/batch/plan.js';
import { decodeImage } from '../../node/decode.js';
import {
  checkDistinct,
  checkWritable,
  inputName,
  readFailure,
  readInput,
  writeFailure,
  writeOutput,
  writeSafely,
} from '../../node/files.js';
import { loadPalette } from '../../node/palettes.js';
import { pool } from '../../node/pool.js';
import { Reporter } from '../reporter.js';
import type { ReduceFlags } from './flags.js';

const MOST_NAMED = 20;

function optionsFrom(flags: ReduceFlags): Promise<FileOptions> {
  return loadJobOptions({ ...flags, format: formatOfOutput(flags.output ?? '', flags.format) }, loadPalette);
}

async function checkCall(
  inputs: readonly Input[],
  { output, savePalette, sharedPalette, palette, force = false }: ReduceFlags,
): Promise<void> {
  if (output !== undefined && inputs.length > 1)
    throw new OptionError('-o names one file; use --out-dir for several inputs');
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
  palette: Uint8Array | undefined;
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

  async reduceOne(index: number, reduce: Reducer, options: FileOptions): Promise<void> {
    const { flags, reporter, totals, inputs } = this;
    const { force = false, outDir } = flags;
    const started = performance.now();
    const input = inputs[index].path;
    const given = flags.output ?? (input === STANDARD && outDir === undefined ? STANDARD : undefined);
    const showProgress = (fraction: number): void => {
      const done = totals.written + totals.skipped + totals.failed;
      reporter.progress(
        (done + fraction) / inputs.length,
        inputs.length > 1 ? `${done} of ${inputs.length}` : '',
      );
    };

    const before = await readInput(input);
    const times = flags.keepTime && input !== STANDARD ? await stat(input) : undefined;
    if (given !== undefined && given !== STANDARD) await checkWritable(given, force);
    const { bytes, palette, warnings, ...facts } = await reduce(before, {
      ...options,
      identifier: options.identifier ?? stemOf(basename(input)),
      onProgress: showProgress,
    }).catch((error: unknown) => {
      throw readFailure(inputName(input), error);
    });
    const output = given ?? `${this.stems[index]}.${extensionOf(facts.format)}`;
    const skipped = (flags.skipIfLarger ?? false) && bytes.length >= before.length;
    if (!skipped && outDir !== undefined)
      await mkdir(dirname(output), { recursive: true }).catch((error: unknown) =>
        Promise.reject(writeFailure(output, error)),
      );
    // A pipe must not be left empty, so it gets the original.
    if (!skipped || output === STANDARD) await writeOutput(output, skipped ? before : bytes, force, times);

    this.palette = palette;
    totals[skipped ? 'skipped' : 'written']++;
    totals.bytesBefore += before.length;
    totals.bytesAfter += skipped ? before.length : bytes.length;
    const [colors, milliseconds] = [palette.length / 4, performance.now() - started];
    const sizes = `${formatBytes(before.length)} → ${formatBytes(bytes.length)}`;
    const score = facts.score === undefined ? '' : `score ${formatScore(facts.score)}, `;
    const likeness =
      facts.psnr === Infinity ? 'pixels unchanged (PSNR ∞)' : `${score}PSNR ${facts.psnr.toFixed(2)} dB`;
    const frames = facts.frames > 1 ? `${facts.frames} frames, ` : '';
    for (const warning of warnings) reporter.warn(`${inputName(input)}: ${warning}`);
    reporter.result(
      skipped
        ? `${inputName(input)}: skipped, as the result would be larger or no smaller (${sizes})`
        : `${inputName(input)} → ${output}: ${frames}${formatCount(colors, 'colour')}, ${sizes} (${formatSaving(before.length, bytes.length)}), ${likeness}, ${formatMilliseconds(milliseconds)}`,
      {
        input,
        output: skipped ? null : output,
        skipped,
        ...facts,
        colors,
        bytesBefore: before.length,
        bytesAfter: bytes.length,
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
  await checkCall(inputs, flags);
  const piped =
    flags.output === STANDARD ||
    (flags.output === undefined && flags.outDir === undefined && paths.includes(STANDARD));
  if (piped && process.stdout.isTTY)
    throw new OptionError('standard output is a terminal; redirect it, or name a file with -o');
  const reporter = new Reporter(flags, piped ? process.stderr : process.stdout);
  const batch = new Batch(inputs, flags, reporter);
  failures.forEach((failure) => batch.fail(failure));
  if (inputs.length > 0) warnOf(passedOver, reporter);

  if (flags.sharedPalette)
    options = await sharePalette(
      pool,
      inputs.map(
        ({ path }) =>
          async () =>
            decodeImage(await readInput(path)),
      ),
      options,
    );
  await runBatch(inputs.length, flags.threads, (index, reduce) =>
    batch.reduceOne(index, reduce, options).catch((error: unknown) => batch.fail(error)),
  );

  if (flags.savePalette !== undefined && batch.palette) {
    const format = paletteFormatOf(flags.savePalette);
    if (!format.keepsAlpha && hasAlpha(batch.palette))
      reporter.warn(
        `${flags.savePalette}: this format cannot hold the palette's alpha; .gpl, .hex and .json can`,
      );
    await writeSafely(flags.savePalette, await format.write(batch.palette, pool), flags.force ?? false);
  }
  if (inputs.length + failures.length > 1) reporter.heading([batch.summarise(performance.now() - started)]);
}
