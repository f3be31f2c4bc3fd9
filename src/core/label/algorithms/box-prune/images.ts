import type { Problem, SiteList } from '../../problem.js';

/** Adds each site's image in the neighbouring period, along every periodic axis, and so does away with periods. */
export function withImages(sites: SiteList, { periods, dimensions, grid }: Problem): SiteList {
  return periods.reduce((list: SiteList, period, axis): SiteList => {
    if (period === 0) return list;
    const coordinates = new Float64Array(2 * list.coordinates.length);
    const labels = new Int32Array(2 * list.labels.length);
    for (const copy of [0, 1]) {
      coordinates.set(list.coordinates, copy * list.coordinates.length);
      labels.set(list.labels, copy * list.labels.length);
    }
    // The image on the other side is further from every grid point than the site itself, by a cell at least.
    const middle = grid.origin[axis] + (period - grid.spacing[axis]) / 2;
    for (let at = axis; at < list.coordinates.length; at += dimensions) {
      coordinates[at] += coordinates[at] < middle ? period : -period;
    }
    return { coordinates, labels };
  }, sites);
}
