/** The two forms of a problem's sites, each made from the other. */
import type { Job } from '../parallel/job.js';
import { cellAt, cellCount, locateCell } from './grid.js';
import { NO_SITE, type Problem, type SiteList } from './problem.js';

/** Calls back with each non-zero cell of a mask in the arena, passing over empty stretches eight at a time. */
function forEachSite(mask: Uint8Array, visit: (cell: number) => void): void {
  const words = new Int32Array(mask.buffer, mask.byteOffset, Math.ceil(mask.length / 8) * 2);
  for (let word = 0; word < words.length; word += 2) {
    if ((words[word] | words[word + 1]) === 0) continue;
    for (let cell = word * 4, end = Math.min(cell + 8, mask.length); cell < end; cell++)
      if (mask[cell]) visit(cell);
  }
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
  const labels = job.allocate(Int32Array, siteCount);
  let site = 0;
  forEachSite(sites, (cell: number): void => {
    locateCell(grid, cell, coordinates, site * dimensions);
    labels[site++] = cell;
  });
  return { coordinates, labels };
}

/** Gives each cell the label of the first site that lies on it, or NO_SITE. All sites must be on the grid. */
export function plantSites({ sites, grid, dimensions }: Problem, labels: Int32Array): void {
  labels.fill(NO_SITE, 0, cellCount(grid.size));
  if (sites instanceof Uint8Array) {
    forEachSite(sites, (cell: number): void => void (labels[cell] = cell));
    return;
  }
  for (let site = sites.labels.length - 1; site >= 0; site--) {
    labels[cellAt(grid, sites.coordinates, site * dimensions)] = sites.labels[site];
  }
}
