/** The flags that `label` and `resample` share. */
import { Option, type Command } from 'commander';
import { ALGORITHM_NAMES } from '../core/label/table.js';
import { DECIMAL_MARKS, type DecimalMark } from '../formats/table/numbers.js';
import { toNames, toNumber } from './common.js';

export interface LabellingFlags {
  coords?: string[];
  decimal?: DecimalMark;
  metric?: string;
  algorithm?: string;
  maxDistance?: number;
}

export function withLabellingFlags(command: Command): Command {
  return command
    .option(
      '--coords <x,y,…>',
      "the table's coordinate columns, by name or by number from 1 (default: guessed)",
      toNames,
    )
    .addOption(
      new Option('--decimal <mark>', "the table's decimal mark, where 1,234 could be either").choices(
        DECIMAL_MARKS,
      ),
    )
    .option(
      '--metric <name>',
      'l2 (default), l1, linf, lp:P, chamfer:3-4, chamfer:5-7-11, chamfer:3-4-5, chamfer:farey-N, chamfer:FILE or sequence:1,2',
    )
    .option('--algorithm <name>', `${ALGORITHM_NAMES.join(', ')}; the jfa ones are approximate`)
    .option('--max-distance <r>', 'sites further than this are no answer', toNumber);
}
