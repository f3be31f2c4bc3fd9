/** The Delaunay triangulation of distinct points, by Delaunator's sweep: O(n log n). */
import type Delaunator from 'delaunator';
import type { Job } from '../../runtime/job.js';
import { roundingOf } from '../extent.js';
import { lineThrough, peelBoundary, withoutSpecks } from './boundary.js';
import { Mender } from './mend.js';
import * as meshLoops from './mesh.kernel.js';

/** As mesh.kernel.ts describes it. All arrays are in the arena. */
export interface Mesh {
  readonly points: Float64Array;
  /** Empty if the points lie in one line. */
  readonly corners: Int32Array;
  readonly twins: Int32Array;
  /** For each point, a half-edge that starts from it, or −1. */
  readonly edgeOf: Int32Array;
  /** The points of the boundary in order; of a line, there and back. */
  readonly ring: Int32Array;
  /** A distance that the rounding of coordinates can account for. */
  readonly tolerance: number;
}

const REHEARSED = 500;

async function sweep(
  points: Float64Array,
  corners: Int32Array,
  twins: Int32Array,
): Promise<Delaunator<Float64Array>> {
  // It is an ES module only, whose default export a CommonJS build would otherwise miss.
  const { default: Sweep } = await import('delaunator');
  // V8 would optimise its sort before every branch has run, and then fall back at each call. A rehearsal runs them all.
  if (points.length > 20 * REHEARSED)
    new Sweep(new Float64Array(2 * REHEARSED).map((_, at) => Math.sin(at * at)));
  const lent = new Uint32Array(corners.buffer, corners.byteOffset, corners.length);
  // Its two large arrays are swapped for ours before it touches them, which for ten million points saves 480 MB.
  class InArena extends Sweep<Float64Array> {
    override update(): void {
      Object.assign(this, { _triangles: lent, _halfedges: twins });
      super.update();
    }
  }
  const swept = new InArena(points);
  if (swept.triangles.buffer !== corners.buffer) corners.set(swept.triangles);
  if (swept.halfedges.buffer !== twins.buffer) twins.set(swept.halfedges);
  return swept;
}

/** Returns the number of half-edges. */
async function connect(job: Job, mesh: Omit<Mesh, 'ring'>): Promise<number> {
  const { points, corners, twins, edgeOf } = mesh;
  const { linkPoints, nextDoubtfulEdge } = job.thread.loops(meshLoops);
  const { triangles, hull } = await sweep(points, corners, twins);
  const { length } = triangles;
  await job.checkpoint();

  const mender = new Mender(points, corners, twins, length);
  for (let edge = 0; (edge = nextDoubtfulEdge(points, corners, twins, edge, length)) < length; edge++) {
    if (mender.doubt(edge)) continue;
    mender.restart(hull);
    break;
  }
  mender.settle();
  linkPoints(corners, mender.edges, edgeOf, edgeOf.length);
  // A few from everywhere and then ever more, so that both the walks and the flips stay few.
  for (let stride = edgeOf.includes(-1) ? 2 ** 24 : 0; stride >= 1; stride /= 4) {
    for (let point = 0; point < edgeOf.length; point += stride) {
      if (edgeOf[point] >= 0) continue;
      mender.insert(point);
      edgeOf[point] = 0;
      if (point % 4096 === 0) await job.checkpoint();
    }
  }
  return mender.edges;
}

/** `points` are in the arena, and `box` is their extent. */
export async function triangulate(job: Job, points: Float64Array, box: readonly number[]): Promise<Mesh> {
  const count = points.length / 2;
  const tolerance = roundingOf(box);
  const line = lineThrough(points, box, tolerance);
  const [corners, twins] = [0, 1].map(() => job.allocate(Int32Array, line ? 0 : 6 * count));
  const room = { points, corners, twins, edgeOf: job.allocate(Int32Array, count), tolerance };
  const edges = line ? 0 : await connect(job, room);
  const ring = line ?? peelBoundary(points, corners, twins.subarray(0, edges), tolerance);
  job.thread.loops(meshLoops).linkPoints(corners, edges, room.edgeOf, count);
  return {
    ...room,
    corners: corners.subarray(0, edges),
    twins: twins.subarray(0, edges),
    ring: job.share(Int32Array, withoutSpecks(points, ring, tolerance)),
  };
}
