import { mkdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { Option, type Command } from 'commander';
import { paletteToHex } from '../../core/colour/hex.js';
import { messageOf, OptionError } from '../../core/errors.js';
import { MAPPING_ALGORITHMS } from '../../core/reduce/algorithms.js';
import { DITHER_NAMES, resolveReduceOptions, type ReduceOptions } from '../../core/reduce/options.js';
import { reduceImage } from '../../core/reduce/reduce.js';
import { formatBytes, formatCount, formatMilliseconds } from '../../core/units.js';
import { readHexPalette } from '../../formats/palette/hex.js';
import { writeIndexedPng } from '../../formats/png/write-indexed.js';
import { decodeImage } from '../../node/decode.js';
import { checkWritable, parseFile, writeSafely } from '../../node/files.js';
import { pool } from '../../node/pool.js';
import { toNumber, type CommonFlags } from '../common.js';
import { Reporter } from '../reporter.js';

interface Flags extends CommonFlags, Omit<ReduceOptions, 'palette'> {
  output?: string;
  outDir?: string;
  palette?: string;
}

async function reduceFile(
  input: string,
  flags: Flags,
  options: ReduceOptions,
  reporter: Reporter,
): Promise<void> {
  const started = performance.now();
  const { dir, name } = parse(input);
  const output =
    flags.output ?? (flags.outDir ? join(flags.outDir, `${name}.png`) : join(dir, `${name}-reduced.png`));
  const [image, bytesBefore] = await parseFile(
    input,
    async (bytes) => [await decodeImage(bytes), bytes.length] as const,
  );
  await checkWritable(output, flags.force ?? false);
  const result = await reduceImage(pool, image, options);
  const png = await writeIndexedPng(pool, result, options);
  await writeSafely(output, png, flags.force ?? false);

  const { width, height, psnr, warnings } = result;
  const palette = paletteToHex(result.palette);
  const milliseconds = performance.now() - started;
  for (const warning of warnings) reporter.warn(`${input}: ${warning}`);
  reporter.result(
    `${input} → ${output}: ${formatCount(palette.length, 'colour')}, ${formatBytes(bytesBefore)} → ${formatBytes(png.length)}, ` +
      `PSNR ${psnr.toFixed(2)} dB, ${formatMilliseconds(milliseconds)}`,
    {
      input,
      output,
      width,
      height,
      colors: palette.length,
      bytesBefore,
      bytesAfter: png.length,
      psnr,
      milliseconds,
      palette,
      warnings,
    },
  );
}

async function run(inputs: string[], flags: Flags): Promise<void> {
  resolveReduceOptions({ ...flags, palette: undefined });
  if (flags.output && inputs.length > 1)
    throw new OptionError('-o names one file; use --out-dir for several inputs');
  pool.warmUp(flags.threads);
  const reporter = new Reporter(flags);
  const options = {
    ...flags,
    palette: flags.palette ? await parseFile(flags.palette, readHexPalette) : undefined,
  };
  if (flags.outDir) await mkdir(flags.outDir, { recursive: true });
  for (const input of inputs) {
    await reduceFile(input, flags, options, reporter).catch((error: unknown) => {
      reporter.error(messageOf(error));
      process.exitCode = 1;
    });
  }
}

export function define(command: Command): void {
  command
    .argument('<inputs...>', 'PNG, JPEG, WebP, TIFF, AVIF or GIF files')
    .addOption(
      new Option('-o, --output <file>', 'where to write (default: NAME-reduced.png)').conflicts('outDir'),
    )
    .option('--out-dir <dir>', 'write NAME.png there for each input')
    .addOption(
      new Option('--colors <n>', 'the most colours to use, 2 to 256 (default: 256)')
        .argParser(toNumber)
        .conflicts('palette'),
    )
    .option('--palette <file>', 'use this list of hex colours')
    .option('--dither <name>', `${DITHER_NAMES.join(', ')} (default: floyd)`)
    .option('--strength <x>', 'how strongly to dither, 0 to 1', toNumber)
    .option('--effort <n>', '1 (fastest) to 10 (default: 5)', toNumber)
    .option('--space <name>', 'oklab (default) or srgb')
    .option('--metric <name>', 'l2 (default), l1, linf or lp:P')
    .option('--algorithm <name>', MAPPING_ALGORITHMS.join(', '))
    .option('--cube-bits <n>', '5 to 8 (default); below 8 the mapping is approximate', toNumber)
    .action(run);
}
