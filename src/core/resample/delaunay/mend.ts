/**
 * Delaunator decides its flips in plain floating point. Among points that are nearly in line or nearly one, it can
 * leave an edge that is not Delaunay, pass over a point, or turn a sliver over. This mends those with exact signs.
 */
import { incircle, orient2d } from 'robust-predicates';
import { nextEdge } from './mesh.kernel.js';

export class Mender {
  /** Half-edges that may not be Delaunay. */
  private readonly doubtful: number[] = [];
  /** The triangle that was made last, by its first half-edge. */
  private latest = 0;

  /** `corners` and `twins` have room for a triangulation of all the points, and hold `edges` half-edges. */
  constructor(
    private readonly points: Float64Array,
    private readonly corners: Int32Array,
    private readonly twins: Int32Array,
    public edges: number,
  ) {}

  /** Returns false if the edge's own triangle, or the next, is flat or turned over, which no flip can mend. */
  doubt(edge: number): boolean {
    this.doubtful.push(edge);
    return [edge, this.twins[edge]].every(
      (own) => own < 0 || this.sideOf(own, this.corners[nextEdge(nextEdge(own))]) > 0,
    );
  }

  /** Starts again, from a fan over the corners of the convex hull. */
  restart(hull: Uint32Array): void {
    const turns = hull.filter(
      (point, at) => this.turn(hull.at(at - 1)!, point, hull[(at + 1) % hull.length]) > 0,
    );
    this.doubtful.length = this.edges = 0;
    for (let at = 2; at < turns.length; at++, this.edges += 3)
      this.put(this.edges, [turns[0], turns[at - 1], turns[at]], [this.edges - 1, -1, -1]);
  }

  /** Lawson's flips, until no edge is in doubt. */
  settle(): void {
    const { points, corners, twins, doubtful } = this;
    for (let edge: number | undefined; (edge = doubtful.pop()) !== undefined;) {
      const twin = twins[edge];
      if (twin < 0) continue;
      const [bc, ad] = [nextEdge(edge), nextEdge(twin)];
      const [ca, db] = [nextEdge(bc), nextEdge(ad)];
      const [a, b, c, d] = [corners[edge], corners[bc], corners[ca], corners[db]];
      const outside = incircle(
        points[2 * a],
        points[2 * a + 1],
        points[2 * b],
        points[2 * b + 1],
        points[2 * c],
        points[2 * c + 1],
        points[2 * d],
        points[2 * d + 1],
      );
      if (outside >= 0) continue;
      const [first, second] = [edge - (edge % 3), twin - (twin % 3)];
      const beyond = [twins[db], twins[bc], first + 2];
      this.put(first, [c, a, d], [twins[ca], twins[ad], -1]);
      this.put(second, [d, b, c], beyond);
    }
  }

  /** Adds a point that lies in the hull, unless it is one that is there already. */
  insert(point: number): void {
    const { corners, twins } = this;
    const first = this.find(point);
    const own = [first, first + 1, first + 2];
    const under = own.filter((edge) => this.sideOf(edge, point) <= 0);
    if (under.length > 1 || under.some((edge) => this.sideOf(edge, point) < 0)) return;

    // The rim of the hole that the point makes: one triangle's edges, or the others of the two that share an edge.
    const halves = under.flatMap((edge) => (twins[edge] < 0 ? [edge] : [edge, twins[edge]]));
    const rim = (halves.length > 0 ? halves.flatMap((e) => [nextEdge(e), nextEdge(nextEdge(e))]) : own).map(
      (edge) => [corners[edge], corners[nextEdge(edge)], twins[edge]],
    );
    const places = halves.length > 0 ? halves.map((edge) => edge - (edge % 3)) : [first];
    for (; places.length < rim.length; this.edges += 3) places.push(this.edges);
    rim.forEach(([from, to, twin], at) => {
      const closes = at === rim.length - 1 && halves.length !== 1;
      this.put(
        places[at],
        [from, to, point],
        [twin, closes ? places[0] + 2 : -1, at > 0 ? places[at - 1] + 1 : -1],
      );
    });
    this.settle();
  }

  /** The triangle that holds a point, or the one by which a walk towards it leaves the hull. */
  private find(point: number): number {
    for (let first = this.latest, edge = first; ;) {
      if (edge === first + 3) return first;
      const twin = this.twins[edge];
      if (twin >= 0 && this.sideOf(edge, point) < 0) edge = first = twin - (twin % 3);
      else edge++;
    }
  }

  private put(first: number, corners: readonly number[], twins: readonly number[]): void {
    for (let k = 0; k < 3; k++) {
      this.corners[first + k] = corners[k];
      this.twins[first + k] = twins[k];
      if (twins[k] < 0) continue;
      this.twins[twins[k]] = first + k;
      this.doubtful.push(first + k);
    }
    this.latest = first;
  }

  private sideOf(edge: number, point: number): number {
    return this.turn(this.corners[edge], this.corners[nextEdge(edge)], point);
  }

  private turn(a: number, b: number, c: number): number {
    const { points: p } = this;
    return orient2d(p[2 * a], p[2 * a + 1], p[2 * b], p[2 * b + 1], p[2 * c], p[2 * c + 1]);
  }
}
