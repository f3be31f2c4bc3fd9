import type { Command } from 'commander';
import { parseHexColour } from '../../core/colour/hex.js';
import { toNames, withFlags } from '../flags.js';
import { REDUCE_FLAGS, type ReduceFlags } from '../reduce/flags.js';
import { runReduce } from '../reduce/run.js';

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
  withFlags(command, REDUCE_FLAGS)
    .argument(
      '[inputs...]',
      'images (PNG, JPEG, WebP, TIFF, AVIF, GIF, BMP, PPM), folders of them, or - for standard input',
    )
    .action(run);
}
