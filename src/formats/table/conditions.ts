/** The conditions of `--where`, which choose a table's rows. */
import { OptionError } from '../../core/errors.js';
import { quote } from '../text.js';
import { findColumn } from './columns.js';
import { isMissing, isNumber, NumberReader } from './numbers.js';
import type { Column, Condition } from './table.js';

const OPERATORS = /[<>!=]=|[<>=]/g;
/** Such dates and times are in order as text. */
const ISO_DATE = /^\d{4}-\d\d/;

function conditionOf(column: number, operator: string, value: string): Condition {
  const number = isNumber(value) ? new NumberReader(undefined, [value], 'point').read(value.trim()) : NaN;
  const isOrder = /[<>]/.test(operator);
  if (isOrder && Number.isNaN(number) && !ISO_DATE.test(value.trim()))
    throw new OptionError(
      `--where takes a number or a date such as 2024-05-31 after ${operator}, got ${quote(value)}`,
    );
  return { column, value, number, operator: operator.replace('==', '=') as Condition['operator'] };
}

/** A name may itself hold a sign, so it ends at the first one that leaves a column's name before it. */
function parseCondition(columns: readonly Column[], text: string): Condition {
  const readings = [...text.matchAll(OPERATORS)]
    .filter(({ index }) => index > 0)
    .map(({ index, 0: sign }) => [text.slice(0, index).trim(), sign, text.slice(index + sign.length)]);
  if (readings.length === 0)
    throw new OptionError(`--where must be COLUMN=VALUE, or have !=, <, <=, > or >=, got ${quote(text)}`);
  const [name, operator, value] =
    readings.find(([own]) => columns.some(({ name }) => name === own)) ?? readings[0];
  return conditionOf(findColumn(columns, name), operator, value);
}

export const parseConditions = (
  columns: readonly Column[],
  where: string | readonly string[] = [],
): Condition[] => [where].flat().map((text) => parseCondition(columns, text));

function compare<Value>(own: Value, operator: Condition['operator'], other: Value): boolean {
  if (operator === '=' || operator === '!=') return (own === other) === (operator === '=');
  return (own === other && operator.length === 2) || (operator[0] === '<' ? own < other : own > other);
}

const plain = (text: string): string => text.trim().normalize().toLowerCase();

/** `read` gives a field's number, and throws if it has none. A missing value is neither more nor less than any. */
export function holdsOfText(
  { operator, value, number }: Condition,
  field: string,
  read: (field: string) => number,
): boolean {
  const isOrder = operator !== '=' && operator !== '!=';
  if (Number.isNaN(number))
    return !(isOrder && isMissing(field)) && compare(plain(field), operator, plain(value));
  if (isOrder) return compare(read(field), operator, number);
  const isSame = plain(field) === plain(value) || (isNumber(field) && read(field) === number);
  return isSame === (operator === '=');
}

/** A float32 is compared with the float32 that the value would be stored as. */
export function holdsOfNumber({ operator, value, number }: Condition, own: number, type: string): boolean {
  if (Number.isNaN(own) && isMissing(value)) return operator === '=';
  const flag = type === 'b1' ? ['false', 'true'].indexOf(plain(value)) : -1;
  return compare(own, operator, flag >= 0 ? flag : type === 'f4' ? Math.fround(number) : number);
}
