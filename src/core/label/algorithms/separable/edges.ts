/**
 * Where along a span one candidate's cell gives way to a later one's: the paper's `VoronoiEdge`. Each metric
 * estimates the place in its own way, and `closest` then confirms it, so an estimate can cost time but never
 * exactness.
 */
import { WedgeFinder, type WedgeTree } from '../../../metric/chamfer/wedge-tree.js';
import type { Metric } from '../../../metric/metric.js';
import type { Span } from './span.js';

/** The position at which two candidates are equally near, given that it lies between two cells. */
type Estimate = (earlier: number, later: number, low: number, high: number) => number;

/** The first cell that `later` takes from `earlier`, given that it does not take `low`; or the span's length. */
export type EdgeFinder = (earlier: number, later: number, low: number) => number;

/** A candidate's cost from the span's line. */
function offsetCost(span: Span, candidate: number): number {
  span.point[span.axis] = span.along(candidate);
  return span.ruler.cost(candidate, span.point);
}

/** L2, L1 and L∞ in constant time (Meijster, Roerdink and Hesselink, 2000). */
function closedForm(span: Span, family: 'l1' | 'l2' | 'linf'): Estimate {
  return (earlier: number, later: number): number => {
    const from = span.along(earlier);
    const to = span.along(later);
    const first = offsetCost(span, earlier);
    const second = offsetCost(span, later);
    const middle = (from + to) / 2;
    if (family === 'l2') return middle + (second - first) / (2 * (to - from));
    if (family === 'l1') return middle + (second - first) / 2;
    return first <= second ? Math.max(from + second, middle) : Math.min(to - first, middle);
  };
}

/**
 * The paper's improved `hiddenBy` (Algorithms 6 and 7): halve the span only until both ends lie in the same wedge
 * of each candidate. Both costs are linear there, and one equation gives the edge.
 */
function byWedges(span: Span, wedges: WedgeTree): Estimate {
  const finder = new WedgeFinder(wedges);
  const { coordinates, point, positions, axis, ruler } = span;
  const gaps = new Float64Array(point.length);
  /** The wedge of the last `measure`: its facet, and on which side of the candidate it lies. */
  let wedge = 0;
  /** How much further the later candidate is at the last cell probed, and the pair of wedges there. */
  let lag = 0;
  let pair = 0;

  function measure(candidate: number): number {
    for (let k = 0; k < gaps.length; k++)
      gaps[k] = Math.abs(point[k] - coordinates[candidate * gaps.length + k]);
    const length = finder.length(gaps);
    wedge = 2 * finder.facet + Number(point[axis] > span.along(candidate));
    ruler.evaluations++;
    return length;
  }

  function probe(earlier: number, later: number, cell: number): void {
    point[axis] = positions[cell];
    lag = measure(later);
    pair = wedge * 2 * wedges.normals.length;
    lag -= measure(earlier);
    pair += wedge;
  }

  return (earlier: number, later: number, low: number, high: number): number => {
    probe(earlier, later, low);
    let lowLag = lag;
    let lowPair = pair;
    probe(earlier, later, high);
    let highLag = lag;
    let highPair = pair;
    while (lowPair !== highPair && high - low > 1) {
      const middle = (low + high) >> 1;
      probe(earlier, later, middle);
      if (lag < 0) {
        high = middle;
        highLag = lag;
        highPair = pair;
      } else {
        low = middle;
        lowLag = lag;
        lowPair = pair;
      }
    }
    return positions[low] + ((positions[high] - positions[low]) * lowLag) / (lowLag - highLag);
  };
}

function estimateFor(span: Span, metric: Metric): Estimate {
  if (metric.family === 'chamfer') return byWedges(span, metric.wedges);
  if (metric.family !== 'lp' && metric.family !== 'sequence') return closedForm(span, metric.family);
  return (earlier: number, later: number): number => (span.along(earlier) + span.along(later)) / 2;
}

export function edgeFinder(span: Span, metric: Metric, spacing: number): EdgeFinder {
  const estimate = estimateFor(span, metric);
  return (earlier: number, later: number, low: number): number => {
    let high = span.cells - 1;
    if (!span.closest(high, later, earlier)) return span.cells;
    // From the estimate, stride outward in doubling steps until the edge is bracketed; then halve.
    let cell = Math.floor((estimate(earlier, later, low, high) - span.positions[0]) / spacing) + 1;
    cell = cell > low ? Math.min(cell, high - 1) : low + 1;
    for (let stride = 1; high - low > 1; stride *= 2) {
      if (cell <= low || cell >= high) {
        cell = (low + high) >> 1;
        stride = span.cells;
      }
      if (span.closest(cell, later, earlier)) {
        high = cell;
        cell -= stride;
      } else {
        low = cell;
        cell += stride;
      }
    }
    return high;
  };
}
