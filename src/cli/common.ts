/** The flags that all commands share. */
import type { Command } from 'commander';
import type { Declarations, Given } from '../core/declarations.js';
import { POOL_OPTIONS } from '../core/runtime/options.js';
import { withFlags } from './flags.js';

export const COMMON_FLAGS = {
  json: { type: 'switch', help: 'print results as JSON, one object a line' },
  force: { type: 'switch', help: 'replace files that exist' },
  ...POOL_OPTIONS,
  quiet: { type: 'switch', help: 'print errors only' },
} as const satisfies Declarations;

export type CommonFlags = Given<typeof COMMON_FLAGS>;

export function withCommonFlags(command: Command): Command {
  return withFlags(command.optionsGroup('Every command:'), COMMON_FLAGS).helpOption(
    '-h, --help',
    'show this help',
  );
}
