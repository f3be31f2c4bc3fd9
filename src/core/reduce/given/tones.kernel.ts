/** The loops of fit-tones.ts. */
import {
  greater,
  lesser,
  toInt,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../runtime/portable.js';

/** A pixel's tone is its luminance, in this many steps. */
export const TONES: int = 4095;

function luminanceAt(colour: int, lights: Doubles): float {
  return (
    0.2126 * lights[colour & 255] +
    0.7152 * lights[(colour >> 8) & 255] +
    0.0722 * lights[(colour >> 16) & 255]
  );
}

/** Of the pixels that are mostly opaque. */
export function countTones(pixels: Ints, count: int, lights: Doubles, counts: Ints): void {
  for (let at = 0; at < count; at++)
    counts[toInt(luminanceAt(pixels[at], lights) * 4095.0 + 0.5)] += pixels[at] >>> 31;
}

/**
 * `curve` holds, for each tone, the red, green and blue that its grey becomes, and the factor on a colour's distance from
 * its grey. That is lessened where a channel would leave its range, so that the tone is kept. `levels` encodes light.
 */
export function moveTones(
  pixels: Ints,
  count: int,
  lights: Doubles,
  curve: Doubles,
  levels: Bytes,
  steps: float,
  moved: Ints,
): void {
  for (let at = 0; at < count; at++) {
    const colour = pixels[at];
    const luminance = luminanceAt(colour, lights);
    const tone = 4 * toInt(luminance * 4095.0 + 0.5);
    let factor = curve[tone + 3];
    for (let channel = 0; channel < 3; channel++) {
      const tint = lights[(colour >> (8 * channel)) & 255] - luminance;
      if (tint > 1e-6) factor = lesser(factor, (1.0 - curve[tone + channel]) / tint);
      else if (tint < -1e-6) factor = lesser(factor, -curve[tone + channel] / tint);
    }
    let result = colour & (255 << 24);
    for (let channel = 0; channel < 3; channel++) {
      const light = curve[tone + channel] + factor * (lights[(colour >> (8 * channel)) & 255] - luminance);
      result |= levels[toInt(lesser(1.0, greater(0.0, light)) * steps + 0.5)] << (8 * channel);
    }
    moved[at] = result;
  }
}
