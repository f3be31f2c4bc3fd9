/** Random labelling problems, made to be awkward, within what an algorithm claims. */
import { seededRandom } from '../../src/core/random.js';

function metricsFor(family, dimensions) {
  if (family === 'lp') return ['lp:1.5', 'lp:3', 'lp:80'];
  if (family === 'sequence') return ['sequence:1,2', 'sequence:2,1', 'sequence:1,1,3,2'];
  if (family !== 'chamfer') return [family];
  if (dimensions === 2)
    return [
      'chamfer:3-4',
      'chamfer:5-7-11',
      'chamfer:farey-5',
      {
        chamfer: [
          [1, 0, 2],
          [0, 1, 3],
          [1, 1, 4],
        ],
      },
    ];
  return dimensions === 3 ? ['chamfer:3-4-5', 'chamfer:farey-2'] : ['chamfer:4-5-6-7-8-9'];
}

export function randomProblem(takes, seed, maxCells = 900) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const oneOf = (choices) => choices[below(choices.length)];
  const sometimes = (allowed) => allowed && random() < 0.25;

  const dimensions = oneOf(
    [1, 2, 2, 2, 3, 3, 4, 5, 6, 7].filter((d) => d >= takes.dimensions[0] && d <= takes.dimensions[1]),
  );
  const family = oneOf(
    [...takes.metrics, ...takes.metrics.filter((name) => name === 'l2')].filter(
      (name) => name !== 'chamfer' || dimensions <= 4,
    ),
  );
  const axes = Array.from({ length: dimensions }, (_, axis) => axis);
  const longAxis = random() < 0.2 ? below(dimensions) : -1;
  const size = axes.map((axis) => {
    if (longAxis >= 0)
      return axis === longAxis ? 1 + below(maxCells / 3) : 1 + below(dimensions > 3 ? 1.5 : 3);
    return random() < 0.1 ? 1 : 1 + below(1.5 * maxCells ** (1 / dimensions));
  });
  const steps =
    takes.spacing === 'unit'
      ? [1]
      : takes.spacing !== 'whole'
        ? [1, 2, 0.5, 0.1, 0.3, 0.001, 1000, Math.SQRT2]
        : [1, 2, 0.5, 3];
  const even = random() < 0.5 ? 1 : oneOf(steps);
  const uneven = sometimes(true);
  const spacing = axes.map(() => (uneven ? oneOf(steps) : even));
  const origin = axes.map(() =>
    sometimes(true) ? oneOf(takes.spacing === 'any' ? [-3, 0.7, 1e6] : [-3, 0.5]) : 0,
  );
  const cells = size.reduce((a, b) => a * b);

  const request = {
    size,
    spacing,
    origin,
    metric: oneOf(metricsFor(family, dimensions)),
    threads: oneOf([1, 2]),
  };
  const count = oneOf([1, 2, 3, 5, 12, 40, 150]);
  const layout = oneOf([
    'mask',
    'mask',
    'on',
    'line',
    ...(takes.offGrid ? ['halves', 'anywhere', 'cluster'] : []),
  ]);
  if (layout === 'mask')
    request.mask = Uint8Array.from({ length: cells }, () => (random() * cells < count ? 1 + below(255) : 0));
  else {
    const indexOf = {
      on: (axis) => below(size[axis]),
      line: (axis, site) => (site * (axis % 2 ? 2 : 1)) % size[axis],
      halves: (axis) => below(2 * size[axis] + 8) / 2 - 2,
      anywhere: (axis) => (random() * 3 - 1) * size[axis],
      cluster: (axis) => size[axis] / 3 + random() ** 4,
    }[layout];
    const sites = Array.from({ length: count }, (_, site) =>
      axes.map((axis) => origin[axis] + indexOf(axis, site) * spacing[axis]),
    );
    request.sites = Float64Array.from(sites.flatMap((site) => (random() < 0.15 ? oneOf(sites) : site)));
  }
  if (sometimes(takes.periodic)) request.periodic = axes.filter(() => random() < 0.6);
  if (sometimes(takes.ranks)) request.order = 2 + below(4);
  if (!request.order && sometimes(takes.ranks)) request.furthest = true;
  if (sometimes(true))
    request.within = Uint8Array.from({ length: cells }, (_, cell) =>
      Number(cell % 97 > 30 && random() < 0.5),
    );
  if (sometimes(true)) request.maxDistance = below(6) * spacing[0];
  if (sometimes(true)) request.limit = 1 + below(20);
  return { request, family };
}
