/** What is said when a quality or a size cannot be had. */
import { VoronetteError } from '../../../core/errors.js';
import { formatBytes, formatScore } from '../../../core/units.js';

export function shortfallWarning(score: number, quality: number): string {
  return `it scores ${formatScore(score)} at best, short of the quality ${Number(quality.toFixed(2))}`;
}

export function limitWarning(score: number, quality: number, maxBytes: number): string {
  return `within ${formatBytes(maxBytes)} it scores ${formatScore(score)}, short of the quality ${Number(quality.toFixed(2))}`;
}

export function tooLargeError(smallest: number, maxBytes: number): VoronetteError {
  return new VoronetteError(
    `even its smallest form is ${formatBytes(smallest)} (${smallest} bytes), more than the ${maxBytes} allowed; allow more, or scale it down`,
  );
}
