/** Checks a request's arrays and brings them into the arena. */
import { refuse } from '../check.js';
import { OptionError, VoronetteError } from '../errors.js';
import type { Job } from '../runtime/job.js';
import { AXIS_NAMES, cellAt, cellCount } from './grid.js';
import { checkMaskOptions, markSites, numberObjects, type MaskRules } from './objects.js';
import { MAX_COORDINATE, type LabelInput, type LabelOptions, type LabelSettings } from './options.js';
import type { Problem, Shape, SiteList } from './problem.js';
import { numberedSites } from './sites.js';

function shareMask(
  job: Job,
  name: string,
  values: ArrayLike<number>,
  size: readonly number[],
  rules: MaskRules,
): [mask: Uint8Array, ones: number] {
  const cells = cellCount(size);
  if (values?.length !== cells)
    refuse(`the length of ${name}`, `${cells}, one for each cell of ${size.join('×')}`, values?.length);
  const mask = job.allocate(Uint8Array, cells);
  return [mask, markSites(job, values, rules, mask)];
}

/** Along a periodic axis, sites are moved by whole periods into the grid's own. */
function shareSites(
  job: Job,
  values: ArrayLike<number>,
  { dimensions, periods, grid }: LabelSettings,
): SiteList {
  if (values?.length % dimensions !== 0)
    refuse('the length of sites', `a multiple of ${dimensions}, the number of axes`, values?.length);
  const coordinates = job.share(Float64Array, values);
  for (let at = 0; at < coordinates.length; at++) {
    if (Math.abs(coordinates[at]) < MAX_COORDINATE) continue;
    const axis = AXIS_NAMES[at % dimensions] ?? `axis ${at % dimensions}`;
    throw new VoronetteError(
      `site ${Math.floor(at / dimensions)} has ${axis} = ${values[at]}; coordinates must be numbers within ±${MAX_COORDINATE}`,
    );
  }
  periods.forEach((period, axis) => {
    for (let at = axis; period > 0 && at < coordinates.length; at += dimensions) {
      const offset = coordinates[at] - grid.origin[axis];
      if (offset < 0 || offset >= period)
        coordinates[at] = grid.origin[axis] + (((offset % period) + period) % period);
    }
  });
  return numberedSites(coordinates, job.allocate(Int32Array, coordinates.length / dimensions));
}

export function problemOf(
  job: Job,
  request: LabelInput & LabelOptions,
  settings: LabelSettings,
): Problem & Shape {
  const { grid, dimensions, metric, periods, order, furthest, limit } = settings;
  if ((request.sites === undefined) === (request.mask === undefined))
    throw new OptionError('give either sites or a mask');
  checkMaskOptions(request, request.mask !== undefined);
  const [within, wantedCells] = request.within
    ? shareMask(job, 'within', request.within, grid.size, {})
    : [undefined, cellCount(grid.size)];
  const common = {
    grid,
    dimensions,
    metric,
    periods,
    order,
    furthest,
    limit,
    within,
    wantedCells,
    tally: undefined,
  };

  if (request.mask) {
    const [sites, siteCount] = shareMask(job, 'mask', request.mask, grid.size, request);
    const objects = request.signed ? numberObjects(job, request.mask, request, sites) : undefined;
    return { ...common, sites, siteCount, objects, signed: request.signed, fromMask: true, onGrid: true };
  }
  const sites = shareSites(job, request.sites ?? [], settings);
  const onGrid = sites.labels.every((site) => cellAt(grid, sites.coordinates, site * dimensions) >= 0);
  return { ...common, sites, siteCount: sites.labels.length, fromMask: false, onGrid };
}
