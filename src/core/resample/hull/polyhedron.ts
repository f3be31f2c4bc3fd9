/** The convex hull in space, by Quickhull (Barber, Dobkin and Huhdanpaa, 1996) with exact signs. */
import { orient3d } from 'robust-predicates';
import { VoronetteError } from '../../errors.js';
import { wallOf, type Wall } from './wall.js';

/** Points are named by the place of their x among the coordinates. */
interface Face {
  readonly corners: readonly number[];
  /** Points beyond it that no other face has taken. */
  readonly beyond: number[];
  isGone?: boolean;
}

/** A thinner face has no trustworthy normal, and its neighbours leave next to nothing for it to cut off. */
const SLIVER = 1e-7;

function greatest(points: readonly number[], measure: (point: number) => number): number {
  let [best, most] = [points[0], -Infinity];
  for (const point of points) {
    const size = measure(point);
    if (size > most) [best, most] = [point, size];
  }
  return best;
}

export function polyhedronFaces(p: Float64Array): Wall[] {
  const heightOver = ([a, b, c]: readonly number[], d: number): number =>
    -orient3d(
      p[a],
      p[a + 1],
      p[a + 2],
      p[b],
      p[b + 1],
      p[b + 2],
      p[c],
      p[c + 1],
      p[c + 2],
      p[d],
      p[d + 1],
      p[d + 2],
    );
  const step = (from: number, to: number): number[] => [0, 1, 2].map((axis) => p[to + axis] - p[from + axis]);
  const normalOf = (a: number, b: number, c: number): number[] => {
    const [u, v] = [step(a, b), step(a, c)];
    return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  };

  const all = Array.from({ length: p.length / 3 }, (_, point) => 3 * point);
  const a = greatest(all, (point) => p[point]);
  const b = greatest(all, (point) => Math.hypot(...step(a, point)));
  const c = greatest(all, (point) => Math.hypot(...normalOf(a, b, point)));
  const d = greatest(all, (point) => Math.abs(heightOver([a, b, c], point)));
  const height = heightOver([a, b, c], d);
  if (height === 0)
    throw new VoronetteError(
      'the samples lie in one plane, so their hull has no inside; resample them in 2D',
    );

  const faces: Face[] = [];
  const faceAt = new Map<number, Face>();
  const edgesOf = ({ corners }: Face): number[][] => corners.map((from, k) => [from, corners[(k + 1) % 3]]);
  function addFaces(triples: number[][], points: readonly number[]): void {
    const added = triples.map((corners): Face => ({ corners, beyond: [] }));
    for (const face of added) {
      faces.push(face);
      for (const [from, to] of edgesOf(face)) faceAt.set(from * p.length + to, face);
    }
    for (const point of points)
      added.find(({ corners }) => heightOver(corners, point) > 0)?.beyond.push(point);
  }
  const [u, v] = height > 0 ? [c, b] : [b, c];
  addFaces(
    [
      [a, u, v],
      [u, a, d],
      [v, u, d],
      [a, v, d],
    ],
    all,
  );

  for (const face of faces) {
    if (face.isGone || face.beyond.length === 0) continue;
    const apex = greatest(face.beyond, (point) => heightOver(face.corners, point));
    const seen = [face];
    const horizon: number[][] = [];
    face.isGone = true;
    for (const gone of seen) {
      for (const [from, to] of edgesOf(gone)) {
        const next = faceAt.get(to * p.length + from)!;
        if (next.isGone) continue;
        next.isGone = heightOver(next.corners, apex) > 0;
        if (next.isGone) seen.push(next);
        else horizon.push([from, to, apex]);
      }
    }
    addFaces(
      horizon,
      seen.flatMap(({ beyond }) => beyond.splice(0)),
    );
  }
  return faces.flatMap(({ corners: [first, second, third], isGone }) => {
    const normal = normalOf(first, second, third);
    const sides = Math.hypot(...step(first, second)) * Math.hypot(...step(first, third));
    const isKept = !isGone && Math.hypot(...normal) > SLIVER * sides;
    return isKept ? [wallOf([...p.subarray(first, first + 3)], normal)] : [];
  });
}
