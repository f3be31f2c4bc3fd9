import type { Measurement } from '../../core/bench/measure.js';

/** A rival is an algorithm's name, with this after it if the shaders run it. */
export const ON_GPU = ' (WebGL)';

/** As it is shown and exported: where it ran, what `auto` picked, and whether it is approximate. */
export function titleOf(
  { algorithm, ran, exact }: Measurement,
  renderer: { software: boolean } | undefined,
): string {
  if (algorithm.endsWith(ON_GPU))
    return algorithm.replace(
      ON_GPU,
      renderer?.software === false ? ' (GPU, approximate)' : ' (software WebGL, approximate)',
    );
  return ran !== algorithm ? `${algorithm} (${ran})` : exact ? algorithm : `${algorithm} (approximate)`;
}
