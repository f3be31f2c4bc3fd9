/** Checks of what a program passes to the entries that take files. A build's configuration is seldom type-checked. */
import { isAnyArrayBuffer, isUint8Array } from 'node:util/types';
import { refuse } from '../core/check.js';
import { OptionError } from '../core/errors.js';
import type { JobOptions } from '../core/runtime/job.js';

const ALWAYS_KNOWN: readonly (keyof JobOptions)[] = ['threads', 'signal', 'onProgress'];

export function checkNames(options: object, names: readonly string[]): void {
  if (typeof options !== 'object' || options === null) refuse('the options', 'an object', options);
  const known = [...names, ...ALWAYS_KNOWN];
  const [unknown] =
    Object.entries<unknown>({ ...options }).find(
      ([name, given]) => given !== undefined && !known.includes(name),
    ) ?? [];
  if (unknown !== undefined)
    throw new OptionError(`there is no option "${unknown}"; use ${known.join(', ')}`);
}

export function checkBytes(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (isUint8Array(input)) return input;
  if (isAnyArrayBuffer(input)) return new Uint8Array(input);
  throw new OptionError(`the input must be a file's bytes, got ${typeof input}; read the file first`);
}
