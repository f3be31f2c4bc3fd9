/**
 * The paper's U-DUE: expected O(U), degree 2. Set a random half of the lines aside, find the envelope of the rest
 * by recursion, and add the half to it. Few of them cross any one stretch, so the binary searches stay short.
 */
import { seededRandom } from '../../../random.js';
import { DiscreteEnvelope } from './discrete-envelope.js';
import type { Lines, RowSolver } from './lines.js';

const NONE = -1;
const FEW_LINES = 4;

class RandomisedEnvelope {
  envelope: DiscreteEnvelope;
  private spare: DiscreteEnvelope;
  /** All lines; each level of the recursion moves the half that it sets aside behind the rest. */
  private readonly order: Int32Array;
  /** For each stretch, a linked list of the added lines that first rise above the envelope in it. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  /** The lines that matter in the current stretch, in order of slope. */
  private readonly active: Int32Array;

  constructor(private readonly lines: Lines) {
    this.envelope = new DiscreteEnvelope(lines);
    this.spare = new DiscreteEnvelope(lines);
    [this.order, this.heads, this.links, this.active] = [0, 1, 2, 3].map(() => new Int32Array(lines.width));
  }

  solve(random: () => number): void {
    for (let line = 0; line < this.lines.count; line++) this.order[line] = line;
    this.build(this.lines.count, random);
  }

  private build(count: number, random: () => number): void {
    const { order, active } = this;
    if (count <= FEW_LINES) {
      this.envelope.count = 0;
      this.envelope.extend(order, count, 0, this.lines.width);
      return;
    }
    // Each line is set aside with the odds that make it exactly half, and both parts keep their order.
    let kept = 0;
    let aside = 0;
    for (let at = 0; at < count; at++) {
      if (random() * (count - at) < (count >> 1) - aside) active[aside++] = order[at];
      else order[kept++] = order[at];
    }
    for (let at = 0; at < aside; at++) order[kept + at] = active[at];
    this.build(kept, random);
    this.findFirstStretches(kept, count);
    this.rebuild();
  }

  /** A line gains on the envelope while that is less steep, and loses after; so it is above there or nowhere. */
  private findFirstStretches(from: number, to: number): void {
    const { lines, order, heads, links } = this;
    const { highest, starts, count } = this.envelope;
    heads.fill(NONE, 0, count);
    for (let at = to - 1, steeper = count; at >= from; at--) {
      const line = order[at];
      while (steeper > 0 && highest[steeper - 1] > line) steeper--;
      let stretch = steeper;
      while (stretch > 0 && lines.above(line, highest[stretch - 1], starts[stretch] - 1)) stretch--;
      if (stretch === steeper && (steeper === count || !lines.above(line, highest[steeper], starts[steeper])))
        continue;
      links[line] = heads[stretch];
      heads[stretch] = line;
    }
  }

  private rebuild(): void {
    const { lines, heads, links, active, envelope, spare } = this;
    const { highest, starts, count } = envelope;
    spare.count = 0;
    for (let stretch = 0, listed = 0; stretch < count; stretch++) {
      let carried = 0;
      for (let at = 0; at < listed; at++) {
        if (lines.above(active[at], highest[stretch], starts[stretch])) active[carried++] = active[at];
      }
      listed = this.enlist(highest[stretch], carried);
      for (let line = heads[stretch]; line !== NONE; line = links[line]) listed = this.enlist(line, listed);
      spare.extend(active, listed, starts[stretch], starts[stretch + 1]);
    }
    this.envelope = spare;
    this.spare = envelope;
  }

  private enlist(line: number, listed: number): number {
    const { active } = this;
    let at = listed;
    for (; at > 0 && active[at - 1] > line; at--) active[at] = active[at - 1];
    active[at] = line;
    return listed + 1;
  }
}

export function randomised(lines: Lines): RowSolver {
  const solver = new RandomisedEnvelope(lines);
  return (labels: Int32Array, first: number, row: number): void => {
    solver.solve(seededRandom(row));
    solver.envelope.write(labels, first);
  };
}
