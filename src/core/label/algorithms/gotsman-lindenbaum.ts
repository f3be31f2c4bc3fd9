/**
 * `hilbert` and `raster`: Gotsman and Lindenbaum, "Euclidean Voronoi labelling on the multidimensional grid" (1995).
 *
 * Each site has a record of its distance from the point where it was last measured. By the triangle inequality it
 * is now at least that far, less the l1 length of the move since; if that still puts it behind the best site, it
 * is safe and is not measured. The tail of the list was measured at one point and is sorted, so its first record
 * speaks for all of it. Records that turn unsafe join the head, and when the head outgrows `limit` all is measured
 * and sorted afresh. The Hilbert curve lingers near each point, which keeps that rare.
 *
 * This follows the paper's prose. Its pseudo-code skips the records before the best one, mixes squared and true
 * distances, and passes over ties.
 */
import { ROUNDING } from '../../metric/metric.js';
import type { Address } from '../../runtime/machine.js';
import { sortByKey } from '../../sort.js';
import { EVERYTHING, NORMS, type Algorithm } from '../algorithm.js';
import { withKernel, type KernelPlan, type Planner } from '../search/scene.js';
import { bySearch } from '../search/search-grid.js';
import type { Search, SearchSetting } from '../search/search.js';
import { Shortlist } from '../search/shortlist.js';
import { createTraversal, tracerBytes, type PathKernels, type TraversalName } from '../search/traversal.js';

/**
 * A sort costs O(k log k) and each point O(head), so the best limit grows more slowly than the paper's k/10 and
 * k/3. The factors are fitted to the `limit` benchmark suite, run with VORONETTE_SIMD=0.
 */
function defaultLimit(traversal: TraversalName, sites: number, dimensions: number): number {
  const factor = (traversal === 'hilbert' ? 0.8 : 2.2) * 2.8 ** Math.max(0, dimensions - 2);
  return Math.ceil(factor * Math.sqrt(sites));
}

class RecordList implements Search {
  readonly shortlist: Shortlist;
  private readonly dimensions: number;
  private readonly limit: number;
  private readonly sign: number;
  /** The most that a distance can change for each unit of l1 movement. */
  private readonly stretch: number;
  /** Rounding of periodic images, which is in proportion to the coordinates and not to the distances. */
  private readonly blur: number;

  /** The records: a site, its distance (negated for `furthest`), and the point that it was measured from. */
  private readonly sites: Int32Array;
  private readonly distances: Float64Array;
  private readonly references: Float64Array;
  /** The record that each site occupies, and the last point at which each record was measured. */
  private readonly recordOf: Int32Array;
  private readonly measuredAt: Float64Array;
  /** The records of the last point's answer. */
  private readonly leaders: Int32Array;
  /** The first record of the tail: the paper's L. The tail's one reference is kept after the last record's. */
  private tail = Infinity;
  private step = 0;

  constructor(setting: SearchSetting, traversal: TraversalName) {
    const { dimensions, region } = setting;
    const count = setting.sites.labels.length;
    this.shortlist = new Shortlist(setting.sites, setting);
    this.dimensions = dimensions;
    this.leaders = new Int32Array(this.shortlist.sites.length);
    this.limit = this.leaders.length + (setting.limit ?? defaultLimit(traversal, count, dimensions));
    this.sign = setting.furthest ? -1 : 1;
    const { norm } = this.shortlist.ruler;
    const unitStep = (axis: number): Float64Array => new Float64Array(dimensions).fill(1, axis, axis + 1);
    this.stretch = Math.max(...setting.periods.map((_, axis) => norm.distance(norm.cost(unitStep(axis)))));
    this.blur =
      ROUNDING *
      setting.periods.reduce((sum, period, axis) => sum + (period && period + Math.abs(region[axis])), 0);
    this.sites = Int32Array.from({ length: count }, (_, site) => site);
    this.distances = new Float64Array(count);
    this.references = new Float64Array((count + 1) * dimensions);
    this.recordOf = new Int32Array(count);
    this.measuredAt = new Float64Array(count);
  }

  find(point: Float64Array): void {
    const { shortlist, leaders, measuredAt, distances } = this;
    const step = ++this.step;
    if (this.tail > this.limit) {
      this.sortAfresh(point);
      return;
    }
    shortlist.begin(point);
    for (let rank = 0; rank < leaders.length; rank++) this.measure(leaders[rank], point);
    let threshold = this.threshold();

    for (let record = 0, end = this.tail; record < end; record++) {
      if (measuredAt[record] === step || distances[record] - this.drift(record, point) > threshold) continue;
      this.measure(record, point);
      threshold = this.threshold();
    }
    const tailDrift = this.drift(distances.length, point);
    while (this.tail < distances.length && distances[this.tail] - tailDrift <= threshold) {
      this.measure(this.tail++, point);
      threshold = this.threshold();
    }
    this.noteLeaders();
  }

  /** A site that is certainly further than this is safe. */
  private threshold(): number {
    const { sites } = this.shortlist;
    const worst = this.distances[this.recordOf[sites[sites.length - 1]]];
    return worst + 4 * ROUNDING * Math.abs(worst) + this.blur;
  }

  /** How much a record's distance may have changed since it was measured: the paper's Δ. */
  private drift(record: number, point: Float64Array): number {
    const { dimensions, references } = this;
    let moved = 0;
    for (let axis = 0; axis < dimensions; axis++)
      moved += Math.abs(point[axis] - references[record * dimensions + axis]);
    return moved * this.stretch * (1 + 4 * ROUNDING);
  }

  private measure(record: number, point: Float64Array): void {
    const { shortlist } = this;
    this.distances[record] =
      this.sign * shortlist.ruler.norm.distance(shortlist.consider(this.sites[record]));
    this.measuredAt[record] = this.step;
    this.refer(record, point);
  }

  private refer(record: number, point: Float64Array): void {
    const { dimensions, references } = this;
    for (let axis = 0; axis < dimensions; axis++) references[record * dimensions + axis] = point[axis];
  }

  private sortAfresh(point: Float64Array): void {
    const { shortlist, sites, distances, recordOf, leaders, sign } = this;
    const { norm } = shortlist.ruler;
    shortlist.begin(point);
    for (let record = 0; record < sites.length; record++) {
      distances[record] = sign * norm.distance(shortlist.consider(sites[record]));
    }
    sortByKey(distances, sites, sites.length);
    for (let record = 0; record < sites.length; record++) recordOf[sites[record]] = record;
    this.noteLeaders();

    // Among tied sites the sort need not put the winners first, so the head reaches to the last of them.
    this.tail = 0;
    for (let rank = 0; rank < leaders.length; rank++) this.tail = Math.max(this.tail, leaders[rank] + 1);
    for (let record = 0; record < this.tail; record++) this.refer(record, point);
    this.refer(sites.length, point);
  }

  private noteLeaders(): void {
    const { leaders, recordOf, shortlist } = this;
    for (let rank = 0; rank < leaders.length; rank++) leaders[rank] = recordOf[shortlist.sites[rank]];
  }
}

/** The exports of gotsman-lindenbaum.simd.ts and record-list.simd.ts. */
interface Kernels extends PathKernels {
  headBytes(sites: number): number;
  followPath(
    power: number,
    path: Address,
    end: Address,
    limit: number,
    head: Address,
    within: Address,
    labels: Address,
  ): number;
}

/** The kernel's sorts are cheaper, so its best limit is lower. Counts of instructions put it here for both orders. */
const kernelLimit = (sites: number, dimensions: number): number =>
  Math.ceil((dimensions > 2 ? 1.5 : 1) * Math.sqrt(sites));

function plannerFor(name: TraversalName): Planner<Kernels> {
  return (kernels, { grid, siteCount, dimensions, limit: given }, cellsPerChunk): KernelPlan => {
    const traversal = createTraversal(name, grid, cellsPerChunk);
    const limit = Math.min(siteCount, given ?? kernelLimit(siteCount, dimensions));
    return {
      chunks: traversal.chunks,
      scratchBytes: tracerBytes(cellsPerChunk) + kernels.headBytes(siteCount),
      prepare({ power, within, labels, scratch }): (chunk: number) => number {
        const trace = traversal.tracer(kernels, scratch);
        const head = scratch.byteOffset + tracerBytes(cellsPerChunk);
        return (chunk) =>
          kernels.followPath(power, scratch.byteOffset, trace(chunk), limit, head, within, labels);
      },
    };
  };
}

function alongCurve(traversal: TraversalName): Algorithm {
  const plain: Algorithm = {
    ...bySearch(traversal, {
      traversal,
      create: (setting: SearchSetting): Search => new RecordList(setting, traversal),
    }),
    source: 'Gotsman and Lindenbaum, 1995',
    exact: true,
    // Neighbourhood sequences can break the triangle inequality.
    takes: { ...EVERYTHING, dimensions: [1, 6], metrics: NORMS },
  };
  return withKernel(plain, plannerFor(traversal));
}

export const hilbert = alongCurve('hilbert');
export const raster = alongCurve('raster');
