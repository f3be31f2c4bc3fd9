import { VoronetteError } from '../core/errors.js';
import { decodeText, quote, splitLines } from './text.js';

/** A chamfer mask: a line for each step, its coordinates and then its weight. # starts a comment. */
export function readChamferRows(bytes: Uint8Array): number[][] {
  const rows = splitLines(decodeText(bytes)).flatMap((line, index) => {
    const words =
      line
        .replace(/#.*/, '')
        .replaceAll('−', '-')
        .match(/[^\s,;:()"]+/g) ?? [];
    const wrong = words.find((word) => !/^[-+]?\d+$/.test(word));
    if (wrong)
      throw new VoronetteError(
        `line ${index + 1}: ${quote(wrong)} is not a whole number; write a step and its weight, such as 2 1 11`,
      );
    return words.length > 0 ? [words.map(Number)] : [];
  });
  if (rows.length === 0)
    throw new VoronetteError('it holds no steps; write one a line with its weight, such as 2 1 11');
  return rows;
}
