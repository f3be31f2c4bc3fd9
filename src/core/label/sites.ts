/** The two forms of a problem's sites, each made from the other. */
import type { Job } from '../runtime/job.js';
import { cellAt, cellCount, locateCell } from './grid.js';
import { NO_SITE, type Problem, type SiteList } from './problem.js';
import * as maskLoops from './mask.kernel.js';

/** The non-zero cells of the problem's mask, in the arena. */
function cellsOf(job: Job, mask: Uint8Array, count: number): Int32Array {
  const cells = job.allocate(Int32Array, count);
  job.thread.loops(maskLoops).listMask(mask, mask.length, cells);
  return cells;
}

/** Sites numbered from 0 in the order given. */
export function numberedSites(coordinates: Float64Array, labels: Int32Array): SiteList {
  for (let site = 0; site < labels.length; site++) labels[site] = site;
  return { coordinates, labels };
}

/** The sites as a list in the arena, in rising order of label. */
export function listSites(job: Job, { sites, siteCount, grid, dimensions }: Problem): SiteList {
  if (!(sites instanceof Uint8Array)) return sites;
  const coordinates = job.allocate(Float64Array, siteCount * dimensions);
  const labels = cellsOf(job, sites, siteCount);
  for (let site = 0; site < siteCount; site++) locateCell(grid, labels[site], coordinates, site * dimensions);
  return { coordinates, labels };
}

/** Gives each cell the label of the first site that lies on it, or NO_SITE. All sites must be on the grid. */
export function plantSites({ sites, grid, dimensions }: Problem, labels: Int32Array): void {
  labels.fill(NO_SITE, 0, cellCount(grid.size));
  if (sites instanceof Uint8Array) {
    for (let cell = 0; cell < sites.length; cell++) if (sites[cell] !== 0) labels[cell] = cell;
    return;
  }
  for (let site = sites.labels.length - 1; site >= 0; site--) {
    labels[cellAt(grid, sites.coordinates, site * dimensions)] = sites.labels[site];
  }
}
