/** The exact labels of a 2D scene of any sites, to count a flood's errors against. A tie goes to the lowest site. */
import { lengthOf } from './length.js';
import { distanceToSite, siteCountOf, type FloodScene } from './sites.js';

/** Distances that differ by less than this fraction of the grid's extent may owe the difference to rounding. */
const TOLERANCE = 1e-10;
/** A box of no more cells than this is searched. */
const LEAF_CELLS = 16;

type Box = readonly [left: number, top: number, width: number, height: number];

const toleranceOf = ({ size, spacing }: FloodScene): number =>
  TOLERANCE * (size[0] * spacing[0] + size[1] * spacing[1]);

const allSites = (scene: FloodScene): number[] => [...new Array<undefined>(siteCountOf(scene)).keys()];

function search(scene: FloodScene, sites: readonly number[], box: Box, labels: Int32Array): void {
  const { size, spacing } = scene;
  const [left, top, width, height] = box;
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      let best = -1;
      let least = Infinity;
      for (const site of sites) {
        const distance = distanceToSite(scene, site, x * spacing[0], y * spacing[1], 0, least);
        if (distance >= least) continue;
        best = site;
        least = distance;
      }
      labels[x + size[0] * y] = best;
    }
  }
}

/** The definition: every site against every cell of one row. */
export function searchRow(scene: FloodScene, row: number, labels: Int32Array): void {
  search(scene, allSites(scene), [0, row, scene.size[0], 1], labels);
}

/**
 * Halves the grid again and again. No distance to a shape changes faster than the point moves, so a site that lags
 * at a box's centre by more than the box's diagonal can neither win nor tie in the box.
 */
export function nearestSites(scene: FloodScene): Int32Array {
  const { size, spacing, metric } = scene;
  const labels = new Int32Array(size[0] * size[1]);

  function fill(sites: readonly number[], box: Box): void {
    const [left, top, width, height] = box;
    const [across, down] = [(width - 1) * spacing[0], (height - 1) * spacing[1]];
    const [x, y] = [left * spacing[0] + across / 2, top * spacing[1] + down / 2];
    const distances = sites.map((site) => distanceToSite(scene, site, x, y, 0));
    const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
    const reach = least + lengthOf(metric, across, down, 0) + toleranceOf(scene);
    const kept = sites.filter((_, at) => distances[at] <= reach);
    if (kept.length <= 1) {
      for (let row = top; row < top + height; row++)
        labels.fill(kept[0] ?? -1, row * size[0] + left, row * size[0] + left + width);
    } else if (width * height <= LEAF_CELLS) search(scene, kept, box, labels);
    else if (width > height) {
      fill(kept, [left, top, width >> 1, height]);
      fill(kept, [left + (width >> 1), top, width - (width >> 1), height]);
    } else {
      fill(kept, [left, top, width, height >> 1]);
      fill(kept, [left, top + (height >> 1), width, height - (height >> 1)]);
    }
  }

  fill(allSites(scene), [0, 0, size[0], size[1]]);
  return labels;
}

/** 1 for each cell whose site is further than its exact one. Another site at the same distance is not wrong. */
export function wrongSites(scene: FloodScene, labels: Int32Array, exact: Int32Array): Uint8Array {
  const { size, spacing } = scene;
  const distanceAt = (cell: number, site: number): number =>
    site < 0
      ? Infinity
      : distanceToSite(
          scene,
          site,
          (cell % size[0]) * spacing[0],
          Math.floor(cell / size[0]) * spacing[1],
          0,
        );
  return new Uint8Array(labels.length).map((_, cell) =>
    Number(
      labels[cell] !== exact[cell] &&
        distanceAt(cell, labels[cell]) > distanceAt(cell, exact[cell]) + toleranceOf(scene),
    ),
  );
}
