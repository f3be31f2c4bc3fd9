import type { Lines, RowSolver } from './lines.js';

/** A discrete upper envelope: stretches of whole x, each with the line that is highest there. */
export class DiscreteEnvelope {
  readonly highest: Int32Array;
  /** The first x of each stretch, and one more entry for the end of the last. */
  readonly starts: Int32Array;
  count = 0;

  constructor(private readonly lines: Lines) {
    this.highest = new Int32Array(lines.width);
    this.starts = new Int32Array(lines.width + 1);
  }

  /**
   * The paper's UlgU-DUE: appends the envelope of some lines, in order of slope, over from ≤ x < to. It uses only
   * `Above`, and finds where two lines cross by binary search (`IntersectCol`).
   */
  extend(list: Int32Array, listed: number, from: number, to: number): void {
    const { lines, highest, starts } = this;
    const base = this.count;
    let top = base - 1;
    for (let at = 0; at < listed; at++) {
      const line = list[at];
      while (top >= base && lines.above(line, highest[top], starts[top])) top--;
      let start = from;
      if (top >= base) {
        start = to;
        for (let low = starts[top]; start - low > 1;) {
          const middle = (low + start) >> 1;
          if (lines.above(line, highest[top], middle)) start = middle;
          else low = middle;
        }
        if (start === to) continue;
      }
      highest[++top] = line;
      starts[top] = start;
    }
    if (base > 0 && highest[base] === highest[base - 1]) {
      for (let at = base; at < top; at++) {
        highest[at] = highest[at + 1];
        starts[at] = starts[at + 1];
      }
      top--;
    }
    this.count = top + 1;
    starts[this.count] = to;
  }

  write(labels: Int32Array, first: number): void {
    const { lines, highest, starts } = this;
    for (let stretch = 0; stretch < this.count; stretch++) {
      const label = lines.labels[highest[stretch]];
      for (let x = starts[stretch]; x < starts[stretch + 1]; x++) labels[first + x] = label;
    }
  }
}

/** O(U log U), degree 2. */
export function binarySearched(lines: Lines): RowSolver {
  const envelope = new DiscreteEnvelope(lines);
  const all = Int32Array.from({ length: lines.width }, (_, line) => line);
  return (labels: Int32Array, first: number): void => {
    envelope.count = 0;
    envelope.extend(all, lines.count, 0, lines.width);
    envelope.write(labels, first);
  };
}
