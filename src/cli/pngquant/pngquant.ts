/** `voronette pngquant`: pngquant's flags, file names and exit codes, for scripts that were written for it. */
import { existsSync } from 'node:fs';
import { version } from '../../../package.json';
import { paletteToHex } from '../../core/colour/hex.js';
import { messageOf } from '../../core/errors.js';
import { formatBytes } from '../../core/units.js';
import { notesAsPngquant } from '../../jobs/reduce/notes.js';
import { effortAndStrength, PNGQUANT_OPTIONS, reduceAsPngquant } from '../../jobs/reduce/pngquant.js';
import { STANDARD } from '../../node/batch/plan.js';
import { decodeImage } from '../../node/decode.js';
import { inputName, readFailure, readInput, writeOutput } from '../../node/files.js';
import { workshop } from '../../node/workshop.js';
import { Reporter } from '../reporter.js';
import { parseCall, type Call } from './arguments.js';
import { loadMap } from './map.js';

/** Programs that call pngquant take the first number of --version for its own. */
const PNGQUANT_VERSION = '2.17.0';

const EXIT = {
  noInput: 1,
  unreadable: 2,
  badArgument: 4,
  exists: 15,
  unwritable: 16,
  notAnImage: 25,
  larger: 98,
  tooPoor: 99,
};

const { speed, dithering, posterize } = PNGQUANT_OPTIONS;

const HELP = `Usage: voronette pngquant [options] [ncolors] [--] file...
       voronette pngquant [options] [ncolors] - <in.png >out.png

Stands in for pngquant. a.png becomes a-fs8.png, or a-or8.png without dithering.

  -f, --force            replace files that exist
  -o, --output FILE      where to write, or - for standard output
      --ext SUFFIX       end the output's name in this instead
  -Q, --quality MIN-MAX  give a small file that reaches MAX; below MIN, write nothing (exit 99)
  -s, --speed N          ${speed.range[0]} (slow) to ${speed.range[1]} (fast, and no dithering); default ${speed.default}
      --floyd[=X]        dither, at a strength from ${dithering.range.join(' to ')}
      --nofs, --ordered  do not dither
      --posterize N      drop the N lowest bits of each palette level, ${posterize.range.join(' to ')}
      --map FILE         use this image's colours, reduced if they are too many
      --skip-if-larger   write nothing unless it is smaller than the input (exit 98)
      --strip            drop text, private chunks and the pixel density
  -v, --verbose          say what is done
      --json, --threads N, --quiet, --help, --version
`;

class Exit extends Error {
  constructor(
    readonly code: number,
    cause: unknown,
  ) {
    super(messageOf(cause), { cause });
  }
}

const exitWith =
  (code: number) =>
  (cause: unknown): never => {
    throw new Exit(code, cause);
  };

function outputFor(input: string, { flags, options }: Call): string {
  if (flags.output !== undefined || input === STANDARD) return flags.output ?? STANDARD;
  const { strength } = effortAndStrength(options);
  return input.replace(/\.png$/i, '') + (flags.ext ?? (strength === 0 ? '-or8.png' : '-fs8.png'));
}

async function convert(
  input: string,
  call: Call,
  palette: Uint8Array | undefined,
  reporter: Reporter,
): Promise<void> {
  const { flags, force, colors, threads, options } = call;
  const output = outputFor(input, call);
  if (output !== STANDARD && !force && existsSync(output))
    throw new Exit(EXIT.exists, `${output} already exists; add --force to replace it`);
  const before = await readInput(input).catch(exitWith(EXIT.unreadable));
  const picture = await decodeImage(before).catch((error: unknown) =>
    exitWith(EXIT.notAnImage)(readFailure(inputName(input), error)),
  );

  async function skip(code: number, reason: string): Promise<never> {
    // As pngquant does, so that a pipe is never left empty.
    if (output === STANDARD) await writeOutput(output, before, force);
    throw new Exit(code, `${inputName(input)}: skipped, as ${reason}`);
  }

  const ours = { ...(palette ? { palette } : { colors }), threads, format: 'png' } as const;
  const { file: reduced, quality } = await reduceAsPngquant(
    workshop,
    { ...picture, notes: flags.strip ? [] : notesAsPngquant(picture) },
    ours,
    options,
  );
  if (!reduced) return skip(EXIT.tooPoor, `its quality would be ${quality}, below ${options.quality?.[0]}`);
  const { bytes } = reduced;
  if (flags['skip-if-larger'] && bytes.length >= before.length)
    await skip(
      EXIT.larger,
      `it would take ${formatBytes(bytes.length)}, and is ${formatBytes(before.length)} now`,
    );
  await writeOutput(output, bytes, force).catch(exitWith(EXIT.unwritable));

  const used = paletteToHex(reduced.palette);
  for (const warning of reduced.warnings) reporter.warn(`${inputName(input)}: ${warning}`);
  reporter.note(
    `${inputName(input)} → ${output}: ${used.length} colours, ${formatBytes(before.length)} → ${formatBytes(bytes.length)}${quality === undefined ? '' : ` (Q=${quality})`}`,
  );
  if (flags.json && output !== STANDARD)
    reporter.result('', {
      input,
      output,
      colors: used.length,
      bytesBefore: before.length,
      bytesAfter: bytes.length,
      quality,
      palette: used,
    });
}

async function run(args: readonly string[]): Promise<number> {
  const call = parseCall(args);
  const { flags, files } = call;
  if (flags.help || flags.version)
    process.stdout.write(flags.help ? HELP : `${PNGQUANT_VERSION} (voronette ${version})\n`);
  else if (files.length === 0) process.stderr.write(HELP);
  if (flags.help || flags.version || files.length === 0)
    return flags.help || flags.version ? 0 : EXIT.noInput;

  // Like pngquant, it says nothing unless asked to, or something fails.
  const reporter = new Reporter({ json: flags.json, quiet: !flags.verbose || flags.quiet });
  const palette =
    flags.map === undefined ? undefined : await loadMap(flags.map, call, (text) => reporter.warn(text));
  let status = 0;
  for (const input of files) {
    await convert(input, call, palette, reporter).catch((error: unknown) => {
      status = error instanceof Exit ? error.code : EXIT.unwritable;
      if (status === EXIT.larger || status === EXIT.tooPoor) reporter.note(messageOf(error));
      else reporter.error(messageOf(error));
    });
  }
  return status;
}

/** Returns the exit code: that of the last file that failed. */
export function pngquant(args: readonly string[]): Promise<number> {
  return run(args).catch((error: unknown) => {
    new Reporter().error(messageOf(error));
    return EXIT.badArgument;
  });
}
