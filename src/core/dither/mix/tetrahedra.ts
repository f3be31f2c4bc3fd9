/**
 * The regular triangulation of points in space: the underside of their hull once each is lifted to a height. Of all the
 * ways to mix a colour from the points, the corners of its tetrahedron have the least mean height.
 *
 * Points are added one at a time (Bowyer, Watson, 1981), in O(n²), inside four outer corners that are lifted infinitely
 * high. Coordinates are whole, so every volume is exact, and points in a line or a plane need no special care.
 */

/** Coordinates run from 0 to this. */
export const SIDE = 1 << 14;

export type Point = readonly number[];

export interface Tetrahedron {
  /** Indices of points. Those past the last are the outer corners. */
  readonly corners: readonly number[];
  /** For each corner, the plane x, y, z, 1 that is `volume` there and 0 on the opposite face. */
  readonly planes: readonly number[];
  readonly volume: number;
}

const OUTER: readonly Point[] = [-1, 0, 1, 2].map((far) =>
  [0, 1, 2].map((axis) => (axis === far ? 4 * SIDE : -SIDE / 4)),
);

function tetrahedron(points: readonly Point[], corners: readonly number[]): Tetrahedron {
  const planes: number[] = [];
  let volume = 0;
  for (let corner = 0; corner < 4; corner++) {
    const own = points[corners[corner]];
    const a = points[corners[(corner + 1) & 3]];
    const b = points[corners[(corner + 2) & 3]];
    const c = points[corners[(corner + 3) & 3]];
    const x = (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);
    const y = (b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]);
    const z = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const offset = -(x * a[0] + y * a[1] + z * a[2]);
    const signed = x * own[0] + y * own[1] + z * own[2] + offset;
    const sign = Math.sign(signed);
    planes.push(sign * x, sign * y, sign * z, sign * offset);
    volume = sign * signed;
  }
  return { corners, planes, volume };
}

/** A corner's share of a point, times the volume. */
export function shareOf({ planes }: Tetrahedron, corner: number, point: Point): number {
  const at = 4 * corner;
  return planes[at] * point[0] + planes[at + 1] * point[1] + planes[at + 2] * point[2] + planes[at + 3];
}

/** One number for the face opposite a corner, whichever side it is seen from. */
function faceKey({ corners }: Tetrahedron, corner: number): number {
  const a = corners[(corner + 1) & 3];
  const b = corners[(corner + 2) & 3];
  const c = corners[(corner + 3) & 3];
  const low = Math.min(a, b, c);
  const high = Math.max(a, b, c);
  return (low << 18) | ((a + b + c - low - high) << 9) | high;
}

/** There may be up to 256 points. No five of them may be lifted into one hyperplane. */
export function triangulate(inner: readonly Point[], heights: readonly number[]): Tetrahedron[] {
  const points = [...inner, ...OUTER];
  function passesOver(cell: Tetrahedron, added: number): boolean {
    let outer = 0;
    let height = 0;
    for (let corner = 0; corner < 4; corner++) {
      const share = shareOf(cell, corner, points[added]);
      if (cell.corners[corner] >= inner.length) outer += share;
      else height += share * heights[cell.corners[corner]];
    }
    return outer === 0 ? height > cell.volume * heights[added] : outer > 0;
  }

  let cells = [
    tetrahedron(
      points,
      [0, 1, 2, 3].map((corner) => inner.length + corner),
    ),
  ];
  for (let added = 0; added < inner.length; added++) {
    const rim = new Map<number, number[]>();
    cells = cells.filter((cell) => {
      if (!passesOver(cell, added)) return true;
      for (let corner = 0; corner < 4; corner++) {
        const key = faceKey(cell, corner);
        if (!rim.delete(key)) rim.set(key, cell.corners.with(corner, added));
      }
      return false;
    });
    for (const corners of rim.values()) cells.push(tetrahedron(points, corners));
  }
  return cells;
}

/** For each corner of each tetrahedron, the one across the opposite face; itself at the outside. */
export function neighboursOf(cells: readonly Tetrahedron[]): Int32Array {
  const neighbours = new Int32Array(4 * cells.length);
  const open = new Map<number, number>();
  for (let at = 0; at < neighbours.length; at++) {
    const key = faceKey(cells[at >> 2], at & 3);
    const other = open.get(key) ?? at;
    open.set(key, at);
    neighbours[at] = other >> 2;
    neighbours[other] = at >> 2;
  }
  return neighbours;
}
