/** What all commands share: their common flags, and the parsing of numbers and lists. */
import { InvalidArgumentError, type Command } from 'commander';

export interface CommonFlags {
  json?: boolean;
  force?: boolean;
  threads?: number;
  quiet?: boolean;
}

export function withCommonFlags(command: Command): Command {
  return command
    .optionsGroup('Every command:')
    .option('--json', 'print results as JSON, one object a line')
    .option('--force', 'replace files that exist')
    .option('--threads <n>', 'threads to use (default: one a core); never changes the result', toNumber)
    .option('--quiet', 'print errors only')
    .helpOption('-h, --help', 'show this help');
}

export function toNumber(text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

export function toNumbers(text: string): number[] {
  return text.split(',').map(toNumber);
}

export function toNames(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}

export function toSize(text: string): number[] {
  if (!/^\d+([x×]\d+)*$/i.test(text)) throw new InvalidArgumentError('Give the sides, such as 640x480.');
  return text.split(/[x×]/i).map(Number);
}
