import { toFloat, toInt, type float, type int, type Shorts } from '../runtime/portable.js';

/** Fills `curve[0..top]` with the cube root of (x + `glare`), shifted and scaled to run from 0 to `top` as x does. */
export function fillCubeRoots(curve: Shorts, top: int, glare: float): void {
  const darkest = Math.cbrt(glare);
  const scale = toFloat(top) / (Math.cbrt(1 + glare) - darkest);
  for (let step = 0; step <= top; step++) {
    curve[step] = toInt((Math.cbrt(toFloat(step) / toFloat(top) + glare) - darkest) * scale + 0.5);
  }
}
