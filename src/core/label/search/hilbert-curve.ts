/**
 * The Hilbert curve in any dimension, as a table of how a cube's curve passes through its 2^d half-sized cubes.
 * The construction by Gray codes is Butz's (1971), in the terms of Hamilton's "Compact Hilbert Indices" (2006):
 * a cube's orientation is the corner at which the curve enters and the axis along which its exit lies.
 */

export interface HilbertCurve {
  /** For orientation o, entry `(o << d) + k` is the k-th half-sized cube visited: a bit for each axis. */
  readonly corners: Uint8Array;
  /** The same entry here is that cube's orientation. The whole curve has orientation 0. */
  readonly orientations: Uint16Array;
}

const grayCode = (value: number): number => value ^ (value >> 1);
const trailingOnes = (value: number): number => 31 - Math.clz32(~value & (value + 1));

function buildCurve(dimensions: number): HilbertCurve {
  const children = 1 << dimensions;
  const corners = new Uint8Array(dimensions * children * children);
  const orientations = new Uint16Array(corners.length);
  for (let at = 0; at < corners.length; at++) {
    const step = at % children;
    const entry = (at >> dimensions) % children;
    const exitAxis = at >> (2 * dimensions);
    const turn = (exitAxis + 1) % dimensions;
    const place = (bits: number): number =>
      (((bits << turn) | (bits >> (dimensions - turn))) % children) ^ entry;

    const childEntry = step === 0 ? 0 : grayCode((step - 1) & ~1);
    const childAxis = step === 0 ? 0 : trailingOnes(step % 2 === 0 ? step - 1 : step);
    corners[at] = place(grayCode(step));
    orientations[at] = ((turn + childAxis) % dimensions) * children + place(childEntry);
  }
  return { corners, orientations };
}

const curves: HilbertCurve[] = [];

export function hilbertCurve(dimensions: number): HilbertCurve {
  return (curves[dimensions] ??= buildCurve(dimensions));
}
