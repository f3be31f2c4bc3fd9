/** sRGB levels to light and back, by table. */
import { fromLinear, toLinear } from '../../colour/srgb.js';

export const LIGHT_OF_LEVEL = Float32Array.from({ length: 256 }, (_, level) => toLinear(level / 255));

/** Even next to black, ten steps lie between two levels. */
export const LIGHT_STEPS = 32767;

let levels: Uint8Array | undefined;

/** The level of each light from 0 to `LIGHT_STEPS`. */
export function levelTable(): Uint8Array {
  return (levels ??= new Uint8Array(LIGHT_STEPS + 1).map(
    (_, step) => 255 * fromLinear(step / LIGHT_STEPS) + 0.5,
  ));
}
