import { describe, expect, test } from 'vitest';
import { countOnes } from '../../../src/core/bench/measure.js';
import { nearestSites, searchRow, wrongSites } from '../../../src/core/label/algorithms/jump-flood/exact.js';
import { Flood, floodSlice } from '../../../src/core/label/algorithms/jump-flood/flood.js';
import { parseVariant, planPasses } from '../../../src/core/label/algorithms/jump-flood/plan.js';
import {
  distanceToSite,
  floodScene,
  plantSeeds,
} from '../../../src/core/label/algorithms/jump-flood/sites.js';
import { seededRandom } from '../../../src/core/random.js';

const gridOf = (size) => ({ size, spacing: [1, 1], origin: [0, 0] });
const LENGTHS = {
  l2: (x, y) => Math.sqrt(x * x + y * y),
  l1: (x, y) => Math.abs(x) + Math.abs(y),
  linf: (x, y) => Math.max(Math.abs(x), Math.abs(y)),
};

/** By de Boor's rule, for the knots 0, 0, 0, 1, 2, … */
function onSpline(controls, time) {
  const spans = controls.length - 2;
  const span = Math.min(spans - 1, Math.floor(time));
  const knot = (at) => Math.min(spans, Math.max(0, span + at));
  const mix = (a, b, from, to) =>
    a.map((value, axis) => value + ((b[axis] - value) * (time - from)) / (to - from));
  const [a, b, c] = controls.slice(span);
  return mix(mix(a, b, knot(-1), knot(1)), mix(b, c, knot(0), knot(2)), knot(0), knot(1));
}

/** Points, spheres, segments and splines in turn, on whole coordinates so that ties abound. */
function mixedScene(metric, seed) {
  const random = seededRandom(seed);
  const place = () => [Math.floor(60 * random()), Math.floor(45 * random())];
  const starts = Array.from({ length: 8 }, place);
  return floodScene(gridOf([60, 45]), metric, starts.flat(), {
    radii: starts.map((_, site) => (site % 4 === 1 ? 5 : 0)),
    ends: starts.flatMap((start, site) => (site % 4 < 2 ? start : place())),
    bends: starts.map((_, site) => (site % 4 === 3 ? [place(), place()] : [])),
  });
}

describe.each(['l2', 'l1', 'linf'])('under %s', (metric) => {
  test('the distance to a spline is the least along it, also where it is straight or doubles back', () => {
    const random = seededRandom(3);
    for (let round = 0; round < 60; round++) {
      const coarse = round % 2 === 0;
      const value = () => (coarse ? 10 * Math.floor(3 * random()) : 20 * random());
      const controls = Array.from({ length: 3 + (round % 3) }, () => [value(), value()]);
      const extents = { bends: [controls.slice(1, -1)], ends: controls.at(-1) };
      const scene = floodScene(gridOf([1, 1]), metric, controls[0], extents);
      const curve = Array.from({ length: 3001 }, (_, step) =>
        onSpline(controls, ((controls.length - 2) * step) / 3000),
      );
      for (let probe = 0; probe < 12; probe++) {
        const [x, y] = [value(), 30 * random() - 5];
        const sampled = Math.min(...curve.map((place) => LENGTHS[metric](place[0] - x, place[1] - y)));
        const saving = sampled - distanceToSite(scene, 0, x, y, 0);
        expect(saving).toBeGreaterThan(-1e-9);
        expect(saving).toBeLessThan(0.04);
      }
    }
  });

  test('the exact answer is that of every site against every cell', () => {
    for (let seed = 0; seed < 6; seed++) {
      const scene = mixedScene(metric, seed);
      const expected = Int32Array.from({ length: 60 * 45 }, (_, cell) => {
        const distances = [0, 1, 2, 3, 4, 5, 6, 7].map((site) =>
          distanceToSite(scene, site, cell % 60, Math.floor(cell / 60), 0),
        );
        return distances.indexOf(Math.min(...distances));
      });
      const searched = new Int32Array(60 * 45);
      for (let row = 0; row < 45; row++) searchRow(scene, row, searched);
      expect(nearestSites(scene)).toEqual(expected);
      expect(searched).toEqual(expected);
    }
  });

  test('a flood starts from the whole of each site, and is seldom wrong', () => {
    const scene = mixedScene(metric, 1);
    const seeds = plantSeeds(scene, new Int32Array(60 * 45), 0);
    const onCurve = [...seeds.keys()].filter(
      (cell) => distanceToSite(scene, 3, cell % 60, Math.floor(cell / 60), 0) < 0.05,
    );
    expect(onCurve.length).toBeGreaterThan(2);
    expect(onCurve.filter((cell) => seeds[cell] < 0)).toEqual([]);
    const [labels] = [
      ...floodSlice(new Flood(scene, seeds, 0), seeds, planPasses(parseVariant('1+jfa'), 60)),
    ].at(-1);
    expect(countOnes(wrongSites(scene, labels, nearestSites(scene)))).toBeLessThan(0.02 * labels.length);
  });
});

test('a further site, or none, is wrong, and a tied one is not', () => {
  const scene = floodScene(gridOf([5, 1]), 'l2', [0, 0, 5, 0], { radii: [0, 1] });
  const exact = nearestSites(scene);
  expect([...exact]).toEqual([0, 0, 0, 1, 1]);
  expect([...wrongSites(scene, Int32Array.of(-1, 1, 1, 1, 0), exact)]).toEqual([1, 1, 0, 0, 1]);
});
