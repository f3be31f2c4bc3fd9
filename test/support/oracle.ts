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

/** Each cell's sites in order, for a request to `label`. */
export function rankSites(request, cost) {
  const points = pointsOf(request);
  const dimensions = request.size.length;
  const sites = request.mask
    ? points.flatMap((point, cell) => (request.mask[cell] ? [{ label: cell, point }] : []))
    : Array.from({ length: request.sites.length / dimensions }, (_, label) => ({
        label,
        point: [...request.sites.slice(label * dimensions, (label + 1) * dimensions)],
      }));
  const gapOf = (position, site, axis) => {
    if (!request.periodic?.includes(axis)) return Math.abs(position - site);
    const [origin, period] = [request.origin[axis], request.size[axis] * request.spacing[axis]];
    const offset = site - origin;
    const home = offset < 0 || offset >= period ? origin + (((offset % period) + period) % period) : site;
    return Math.min(...[home - period, home, home + period].map((image) => Math.abs(position - image)));
  };
  const sign = request.furthest ? -1 : 1;
  return points.map((point) =>
    sites
      .map((site) => ({
        label: site.label,
        cost: cost(point.map((value, axis) => gapOf(value, site.point[axis], axis))),
      }))
      .sort((a, b) => (a.cost < b.cost ? -sign : a.cost > b.cost ? sign : a.label - b.label)),
  );
}

const DISTANCES = { l2: Math.sqrt, l1: Number, linf: Number };

/** The labels of a request under L2, L1 or L∞, or without `maxDistance` under any metric of COSTS. */
export function labelsByDefinition(request) {
  const { metric, within, maxDistance, order = 1 } = request;
  return rankSites(request, COSTS[metric]).flatMap((ranked, cell) =>
    Array.from({ length: order }, (_, rank) => {
      if (rank >= ranked.length || within?.[cell] === 0) return -1;
      return maxDistance !== undefined && DISTANCES[metric](ranked[rank].cost) > maxDistance
        ? -1
        : ranked[rank].label;
    }),
  );
}

/** Each cell's nearest cell of another value, and the signed distance to it, under L2, L1 or L∞. */
export function signedByDefinition(request) {
  const { mask, metric } = request;
  return rankSites({ ...request, mask: mask.map(() => 1) }, COSTS[metric]).map((ranked, cell) => {
    const other = ranked.find(({ label }) => mask[label] !== mask[cell]);
    return {
      label: other?.label ?? -1,
      distance: other ? (mask[cell] ? -1 : 1) * DISTANCES[metric](other.cost) : Infinity,
    };
  });
}
