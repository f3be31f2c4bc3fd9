/** Brute force written apart from the product, straight from the definitions. */

export function pointsOf({ size, origin = size.map(() => 0), spacing = size.map(() => 1) }) {
  const cells = size.reduce((a, b) => a * b);
  return Array.from({ length: cells }, (_, cell) =>
    size.map(
      (side, axis) =>
        origin[axis] +
        (Math.floor(cell / size.slice(0, axis).reduce((a, b) => a * b, 1)) % side) * spacing[axis],
    ),
  );
}

const sum = (values) => values.reduce((a, b) => a + b);

/** Costs from a vector's absolute coordinates. Whole powers above 2 are exact, for multiples of 2⁻¹²⁰. */
export const COSTS = {
  l2: (gaps) => sum(gaps.map((gap) => gap * gap)),
  l1: sum,
  linf: (gaps) => Math.max(...gaps),
  'lp:1.5': (gaps) => sum(gaps.map((gap) => gap ** 1.5)),
  'lp:3': (gaps) => sum(gaps.map((gap) => BigInt(gap * 2 ** 120) ** 3n)),
  'lp:80': (gaps) => sum(gaps.map((gap) => BigInt(gap * 2 ** 120) ** 80n)),
};

/** Each cell's sites in order, for a request to `label` without periods. */
export function rankSites(request, cost) {
  const points = pointsOf(request);
  const dimensions = request.size.length;
  const sites = request.mask
    ? points.flatMap((point, cell) => (request.mask[cell] ? [{ label: cell, point }] : []))
    : Array.from({ length: request.sites.length / dimensions }, (_, label) => ({
        label,
        point: [...request.sites.slice(label * dimensions, (label + 1) * dimensions)],
      }));
  const sign = request.furthest ? -1 : 1;
  return points.map((point) =>
    sites
      .map((site) => ({
        label: site.label,
        cost: cost(point.map((value, axis) => Math.abs(value - site.point[axis]))),
      }))
      .sort((a, b) => (a.cost < b.cost ? -sign : a.cost > b.cost ? sign : a.label - b.label)),
  );
}
