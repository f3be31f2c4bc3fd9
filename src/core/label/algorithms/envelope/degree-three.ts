/** The paper's D3-DUE: the upper envelope as the lower hull of the points (slope, −intercept). O(U), degree 3. */
import type { Lines, RowSolver } from './lines.js';

/** `Orientation`: whether the middle line is strictly below the other two everywhere. */
export function isHidden(
  { slopes, intercepts }: Lines,
  left: number,
  middle: number,
  right: number,
): boolean {
  const leftRise = intercepts[left] - intercepts[middle];
  const rightRise = intercepts[middle] - intercepts[right];
  const leftRun = slopes[middle] - slopes[left];
  const rightRun = slopes[right] - slopes[middle];
  const first = leftRise * rightRun;
  const second = rightRise * leftRun;
  // On a long axis these products pass 2⁵³. Rounding keeps their order, so it can mislead only by making them equal.
  if (first !== second || Math.abs(first) <= Number.MAX_SAFE_INTEGER) return first > second;
  return BigInt(leftRise) * BigInt(rightRun) > BigInt(rightRise) * BigInt(leftRun);
}

export function degreeThree(lines: Lines): RowSolver {
  const hull = new Int32Array(lines.width);
  return (labels: Int32Array, first: number): void => {
    let top = -1;
    for (let line = 0; line < lines.count; line++) {
      while (top > 0 && isHidden(lines, hull[top - 1], hull[top], line)) top--;
      hull[++top] = line;
    }
    // Lines that only touch the envelope were kept, since one of them may have the lowest label where they meet.
    for (let x = 0, at = 0; x < lines.width; x++) {
      let highest = lines.height(hull[at], x);
      let label = lines.labels[hull[at]];
      for (let next: number; at < top && (next = lines.height(hull[at + 1], x)) >= highest; highest = next) {
        const other = lines.labels[hull[++at]];
        label = next > highest ? other : Math.min(label, other);
      }
      labels[first + x] = label;
    }
  };
}
