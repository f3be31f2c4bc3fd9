/**
 * How an option is declared. Each is one row of a table, under its name in camel case. Its TypeScript type, its check,
 * its flag with its help, and the app's range and default for it all come from that row.
 */
import { checkChoice, checkInteger, checkNumber, refuse } from './check.js';

/** The types that an option may have, and their values. src/cli/flags.ts reads each from a command line. */
interface ValueTypes {
  switch: boolean;
  integer: number;
  number: number;
  /** A whole number, which a command line may write as 50kB. */
  bytes: number;
  choice: string | number;
  text: string;
  /** A name that the job's host can read or write. */
  file: string;
  /** On a command line, with commas between. */
  names: readonly string[];
  /** On a command line, each as it is written. */
  words: readonly string[];
  /** One text or several, which a command line gives by repeating the flag. */
  texts: string | readonly string[];
  numbers: readonly number[];
  /** One number or several, which a command line may give as words or with commas. */
  values: number | readonly number[];
  /** The two ends of a range, each a number or a percentile such as `2%`. */
  ends: readonly (number | string)[];
  /** A grid's sides. */
  size: readonly number[];
  /** One number stands for all axes. */
  perAxis: number | readonly number[];
  /** `true` for all; or some, by name, by number from 0, or as one flag an axis. */
  axes: boolean | string | readonly (string | number | boolean)[];
}

export type OptionType = keyof ValueTypes;

export interface Declaration {
  readonly type: OptionType;
  /** What it does. The help adds the range, the choices and the default. */
  readonly help: string;
  /** Of a single number; both ends are allowed. */
  readonly range?: readonly [min: number, max: number];
  /** All that a `choice` may be. For any other type they are only offered. */
  readonly choices?: readonly (string | number)[];
  readonly default?: ValueTypes[OptionType];
  /** In words, a default that depends on the data or on other options. */
  readonly otherwise?: string;
  /** Its name in an error, if not its own in plain words. */
  readonly called?: string;
  readonly required?: true;
  /** What stands for the value in the help. With `...` at its end, the flag takes several words. */
  readonly placeholder?: string;
  /** The letter of its short flag. */
  readonly short?: string;
  /** The options whose flags may not stand beside its own. */
  readonly conflicts?: readonly string[];
}

export type Declarations = Readonly<Record<string, Declaration>>;

type ValueOf<Row extends Declaration> = Row extends { type: 'choice'; choices: readonly (infer Choice)[] }
  ? Choice
  : ValueTypes[Row['type']];

/** What a caller may give. */
export type Given<Table extends Declarations> = { -readonly [Name in keyof Table]?: ValueOf<Table[Name]> };

/** The same once checked, with the defaults filled in. */
export type Settled<Table extends Declarations> = {
  [Name in keyof Table]:
    | ValueOf<Table[Name]>
    | (Table[Name] extends { default: NonNullable<unknown> } | { required: true } ? never : undefined);
};

type Defaults<Table extends Declarations> = {
  [Name in keyof Table as undefined extends Settled<Table>[Name] ? never : Name]: Settled<Table>[Name];
};

/** The options that have a default, each with it. */
export function defaultsOf<Table extends Declarations>(table: Table): Defaults<Table> {
  const entries = Object.entries(table).filter(([, row]) => row.default !== undefined);
  return Object.fromEntries(entries.map(([name, row]) => [name, row.default])) as Defaults<Table>;
}

/** A range as a slider takes it. */
export function limitsOf({ range: [min, max] }: Required<Pick<Declaration, 'range'>>): {
  min: number;
  max: number;
} {
  return { min, max };
}

/** `maxBytes` as `max bytes`, or with another joint. */
export const inWords = (name: string, joint: string = ' '): string =>
  name.replace(/[A-Z]/g, (capital) => joint + capital.toLowerCase());

function checkValue(name: string, declaration: Declaration, value: unknown): void {
  const {
    type,
    range: [min, max] = [-Infinity, Infinity],
    choices = [],
    called = inWords(name),
  } = declaration;
  if (value === undefined) {
    if (declaration.required) refuse(called, 'given', value);
  } else if (type === 'number') checkNumber(called, value as number, min, max);
  else if (type === 'integer' || type === 'bytes') checkInteger(called, value as number, min, max);
  else if (type === 'choice') checkChoice(called, value as string, choices);
}

/** Checks single numbers and choices. Text and lists, whose sense depends on the rest, are left to the code that uses them. */
export function settle<Table extends Declarations>(
  table: Table,
  given: { readonly [Name in keyof Table]?: unknown },
): Settled<Table> {
  const settled: Record<string, unknown> = {};
  for (const [name, declaration] of Object.entries(table)) {
    settled[name] = given[name] ?? declaration.default;
    checkValue(name, declaration, settled[name]);
  }
  return settled as Settled<Table>;
}
