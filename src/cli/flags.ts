/** Declared options as a command's flags: their help, and the reading of their values. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Declaration, Declarations, OptionType } from '../core/declarations.js';
import { flagOf, wordOf } from '../jobs/flags.js';

export function toNumber(text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new InvalidArgumentError('Give a number.');
  return Number(text);
}

const toNumbers = (text: string): number[] => text.split(',').map(toNumber);

/** NaN is no data in any case, but GIS programs name it as a mark. */
const isNan = (text: string): boolean => /^[+-]?nan$/i.test(text.trim());
const toMarks = (text: string): number[] =>
  text
    .split(',')
    .filter((mark) => !isNan(mark))
    .map(toNumber);

/** Ties each number after `--nodata` to it, so that its list ends there and a file's name may follow. */
export function withMarksTied(args: readonly string[]): string[] {
  const isMarks = (text: string = ''): boolean =>
    text.split(',').every((mark) => isNan(mark) || (mark !== '' && !Number.isNaN(Number(mark))));
  const tied = [];
  for (let at = 0; at < args.length; at++) {
    if (args[at] === '--') return [...tied, ...args.slice(at)];
    if (args[at] !== '--nodata' || !isMarks(args[at + 1])) tied.push(args[at]);
    else while (isMarks(args[at + 1])) tied.push(`--nodata=${args[++at]}`);
  }
  return tied;
}

export const toNames = (text: string): string[] => text.split(',').map((name) => name.trim());

function toSize(text: string): number[] {
  if (!/^\d+([x×]\d+)*$/i.test(text)) throw new InvalidArgumentError('Give the sides, such as 640x480.');
  return text.split(/[x×]/i).map(Number);
}

function toBytes(text: string): number {
  const [, number, unit] = /^(\d+(?:\.\d+)?)\s*([km]?)b?$/i.exec(text) ?? [];
  if (number === undefined) throw new InvalidArgumentError('Give a size, such as 50000 or 50kB.');
  return Math.floor(Number(number) * 1000 ** ['', 'k', 'm'].indexOf(unit.toLowerCase()));
}

interface Syntax {
  readonly placeholder: string;
  /** Without it the value is the text itself. */
  read?(text: string, declaration: Declaration): unknown;
  /** Given again, it adds to its list. */
  readonly adds?: true;
}

const SYNTAX: Record<Exclude<OptionType, 'switch'>, Syntax> = {
  integer: { placeholder: 'n', read: toNumber },
  number: { placeholder: 'x', read: toNumber },
  bytes: { placeholder: 'size', read: toBytes },
  choice: {
    placeholder: 'name',
    read: (text, { choices }) => choices?.find((choice) => String(choice) === text) ?? text,
  },
  text: { placeholder: 'name' },
  file: { placeholder: 'file' },
  names: { placeholder: 'a,b,…', read: toNames, adds: true },
  words: { placeholder: 'word...', adds: true },
  texts: { placeholder: 'text', adds: true },
  numbers: { placeholder: 'a,b,…', read: toNumbers },
  values: { placeholder: 'v...', read: toMarks, adds: true },
  ends: { placeholder: 'low,high', read: toNames },
  size: { placeholder: 'WxH[xD…]', read: toSize },
  perAxis: { placeholder: 'a,b,…', read: toNumbers },
  axes: { placeholder: 'axes' },
};

/** A range that reaches further than this is only there to stop nonsense, and is not worth a reader's time. */
const LONGEST_RANGE = 1000;

/** The range, the choices and the default, in words, as far as it has any worth saying. */
export function factsOf(declaration: Declaration): { range?: string; choices?: string; usual?: string } {
  const { range, choices, otherwise, default: value } = declaration;
  const isNothing = value === undefined || value === false || value === Infinity;
  return {
    range: range && range[1] <= LONGEST_RANGE ? range.join(' to ') : undefined,
    choices: choices?.join(', '),
    usual: otherwise ?? (isNothing ? undefined : wordOf(value, declaration)),
  };
}

function helpOf(declaration: Declaration): string {
  const { range, choices, usual } = factsOf(declaration);
  const allowed = range ?? choices;
  return `${declaration.help}${allowed ? `: ${allowed}` : ''}${usual ? ` (default: ${usual})` : ''}`;
}

/** A flag of one value may be given again only with the same, since either could be meant. */
export function once<Value>(
  value: Value,
  earlier: unknown,
  declaration: Declaration = { type: 'text', help: '' },
): Value {
  if (earlier === undefined || String(earlier) === String(value)) return value;
  throw new InvalidArgumentError(`It was already given as ${wordOf(earlier, declaration)}; give it once.`);
}

/** It gets no default: the job fills those in, and must know what was left out. */
function optionOf(name: string, declaration: Declaration): Option {
  const { type, short, conflicts = [], required = false } = declaration;
  const syntax = type === 'switch' ? undefined : SYNTAX[type];
  const placeholder = declaration.placeholder ?? syntax?.placeholder;
  const value = !syntax ? '' : type === 'axes' ? ` [${placeholder}]` : ` <${placeholder}>`;
  const option = new Option(`${short ? `-${short}, ` : ''}${flagOf(name)}${value}`, helpOf(declaration))
    .conflicts([...conflicts])
    .makeOptionMandatory(required);
  if (!syntax) return option;
  return option.argParser((text: string, earlier: unknown) => {
    const value = syntax.read ? syntax.read(text, declaration) : text;
    if (syntax.adds || option.variadic) return [earlier ?? [], value].flat();
    return type === 'axes' && typeof earlier === 'string'
      ? `${earlier},${text}`
      : once(value, earlier, declaration);
  });
}

export function withFlags(command: Command, declarations: Declarations): Command {
  for (const [name, declaration] of Object.entries(declarations))
    command.addOption(optionOf(name, declaration));
  return command;
}
