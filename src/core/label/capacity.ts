/** Refuses a grid that cannot fit, before any of it is allocated. */
import { VoronetteError } from '../errors.js';
import { ARENA_LIMIT } from '../runtime/arena.js';
import { formatBytes } from '../units.js';

export interface Need {
  /** In the arena. */
  readonly working: number;
  /** Outside it: the result that the caller gets. */
  readonly result: number;
}

export function checkCapacity(
  size: readonly number[],
  { working, result }: Need,
  machineBytes: number,
): void {
  const total = working + result;
  if (total <= machineBytes && working < ARENA_LIMIT) return;
  const limit =
    total > machineBytes
      ? `this machine has ${formatBytes(machineBytes)}`
      : `${formatBytes(working)} of that is working memory, of which a job can have ${formatBytes(ARENA_LIMIT)}`;
  throw new VoronetteError(
    `a ${size.join('×')} grid would need ${formatBytes(total)} of memory, and ${limit}; use a smaller grid`,
  );
}
