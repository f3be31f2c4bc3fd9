/** Checks of option values. Each returns the value, or throws an error that says what it got and expected. */
import { OptionError } from './errors.js';

export function refuse(name: string, expected: string, got: unknown): never {
  throw new OptionError(
    `${name} must be ${expected}, got ${typeof got === 'string' ? `"${got}"` : String(got)}`,
  );
}

export function checkInteger(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  return refuse(name, `a whole number from ${min} to ${max}`, value);
}

export function checkNumber(name: string, value: number, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  return refuse(
    name,
    max === Infinity ? `a number, ${min} or more` : `a number from ${min} to ${max}`,
    value,
  );
}

export function checkChoice<T extends string | number>(
  name: string,
  value: string | number,
  choices: readonly T[],
): T {
  return choices.find((choice) => choice === value) ?? refuse(name, `one of ${choices.join(', ')}`, value);
}
