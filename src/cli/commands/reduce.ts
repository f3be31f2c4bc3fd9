import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseHexColour } from '../../core/colour/hex.js';
import { DITHER_NAMES } from '../../core/dither/table.js';
import { PALETTE_NAMES } from '../../core/palette/built-in.js';
import { MAPPING_ALGORITHMS } from '../../core/reduce/algorithms.js';
import { OUTPUT_FORMATS } from '../../jobs/reduce/reduce-picture.js';
import { toNames, toNumber } from '../common.js';
import { runReduce, type ReduceFlags } from '../reduce/run.js';

function toBytes(text: string): number {
  const [, number, unit] = /^(\d+(?:\.\d+)?)\s*([km]?)b?$/i.exec(text) ?? [];
  if (number === undefined) throw new InvalidArgumentError('Give a size, such as 50000 or 50kB.');
  return Math.floor(Number(number) * 1000 ** ['', 'k', 'm'].indexOf(unit.toLowerCase()));
}

/** `--keep` takes every word after it, so a word that is no colour but looks like a path is given back to the inputs. */
function run(named: string[], flags: ReduceFlags): Promise<void> {
  const isPath = (word: string): boolean => /[./\\]|^-$/.test(word) && !parseHexColour(word);
  const words = flags.keep ?? [];
  return runReduce([...named, ...words.filter(isPath)], {
    ...flags,
    keep: flags.keep && words.filter((word) => !isPath(word)).flatMap(toNames),
  });
}

export function define(command: Command): void {
  command
    .argument(
      '[inputs...]',
      'images (PNG, JPEG, WebP, TIFF, AVIF, GIF, BMP, PPM), folders of them, or - for standard input',
    )
    .addOption(
      new Option(
        '-o, --output <file>',
        'where to write, or - for standard output (default: NAME-reduced.png)',
      ).conflicts('outDir'),
    )
    .option('--out-dir <dir>', 'write NAME.png there for each input, mirroring any folders')
    .option(
      '--format <name>',
      `${OUTPUT_FORMATS.join(', ')} (default: by the name of -o; else gif for an animated GIF, and png)`,
    )
    .addOption(
      new Option('--colors <n>', 'the most colours to use, 2 to 256 (default: 256)')
        .argParser(toNumber)
        .conflicts('palette'),
    )
    .option(
      '--palette <file|name>',
      `use this palette: a file, hex colours with commas between, or ${PALETTE_NAMES.join(', ')}`,
    )
    .addOption(
      new Option('--keep <colour...>', 'hex colours that the palette must have').conflicts('palette'),
    )
    .addOption(new Option('--shared-palette', 'build one palette for all the inputs').conflicts('palette'))
    .option(
      '--save-palette <file>',
      'also write the palette: .gpl, .hex, .pal, .act, .ase, .json, .css or .png',
    )
    .option('--dither <name>', `${DITHER_NAMES.join(', ')} (default: floyd)`)
    .option(
      '--strength <x>',
      'how strongly to dither, 0 to 1 (default: 0.8 at 256 colours, rising to 1 at 16)',
      toNumber,
    )
    .option('--effort <n>', '1 (fastest) to 10 (default: 5)', toNumber)
    .option('--max-bytes <size>', 'give the best picture that is no larger, such as 50000 or 50kB', toBytes)
    .option('--skip-if-larger', 'write nothing unless it is smaller than the input')
    .option('--space <name>', 'oklab (default) or srgb')
    .option('--metric <name>', 'l2 (default), l1, linf or lp:P')
    .option('--algorithm <name>', MAPPING_ALGORITHMS.join(', '))
    .option('--cube-bits <n>', '5 to 8 (default); below 8 the mapping is approximate', toNumber)
    .action(run);
}
