/** From the files that the labelling job names to its grid and sites. */
import { OptionError, VoronetteError } from '../../core/errors.js';
import { checkCapacity } from '../../core/label/capacity.js';
import { cellCount, type Grid } from '../../core/label/grid.js';
import { extentOf } from '../../core/resample/extent.js';
import type { Pool } from '../../core/runtime/pool.js';
import type { Decoders, StoredMask } from '../../formats/mask/mask.js';
import { readMask } from '../../formats/mask/read.js';
import { pickSiteColumns, referenceTo } from '../../formats/table/columns.js';
import { openTable, skippedWarning } from '../../formats/table/open-table.js';
import type { Files } from '../files.js';
import { planMask, subsetOf, type MaskPlan } from './masks.js';
import type { LabelJobOptions, LabelJobSettings } from './options.js';

/** What the labelling job needs of its host. */
export interface LabelWorkshop {
  readonly pool: Pool;
  readonly files: Files;
  readonly decoders: Decoders;
}

/** What the user is to be told of the files: how they were read, and what was passed over. */
interface Remarks {
  readonly notes: string[];
  readonly warnings: string[];
}

interface LoadedSites extends Remarks {
  readonly request: MaskPlan['request'];
  readonly mask?: StoredMask;
  /** The columns that a table's coordinates came from. */
  readonly coords?: string[];
}

function checkRoom(pool: Pool, size: readonly number[]): void {
  checkCapacity(size, { working: 4 * cellCount(size), result: 0 }, pool.host.memory);
}

/** One slice is the same grid whether it is called 2D or 3D. */
const shapeOf = (size: readonly number[]): string => size.join().replace(/(,1)+$/, '');

/** It must have the `size` among the options, if there is one. */
export function loadMask(
  { pool, files, decoders }: LabelWorkshop,
  name: string,
  { size: expected, array, decimal, threshold }: LabelJobOptions,
): Promise<StoredMask> {
  const checkSize = (size: readonly number[]): void => checkRoom(pool, size);
  const reading = { ...decoders, checkSize, array, decimal, byBrightness: threshold !== undefined };
  return files.read(name, async (source, file) => {
    const mask = await readMask(source, file, reading);
    if (!expected || shapeOf(mask.size) === shapeOf(expected)) return mask;
    throw new VoronetteError(
      `it is ${mask.size.join('×')} and the grid is ${expected.join('×')}; they must be the same`,
    );
  });
}

const about = (name: string, lines: readonly string[] = []): string[] =>
  lines.map((line) => `${name}: ${line}`);

export async function loadSites(workshop: LabelWorkshop, settings: LabelJobSettings): Promise<LoadedSites> {
  const { sites, size, mask: name } = settings;
  if (name !== undefined) {
    const mask = await loadMask(workshop, name, settings);
    const { request, notes } = planMask(mask, settings);
    return { request, mask, notes: about(name, notes), warnings: about(name, mask.warnings) };
  }
  if (sites === undefined || size === undefined)
    throw new OptionError('give --sites FILE with --size WxH, or --mask FILE');
  checkRoom(workshop.pool, size);
  return workshop.files.read(sites, async (source) => {
    const table = await openTable(source, settings.decimal);
    const columns = pickSiteColumns(table, size.length, settings.coords);
    const rows = await table.read({ groups: [columns] });
    return {
      request: { size, sites: rows.groups[0] },
      coords: columns.map((column) => referenceTo(table.columns, column)),
      notes: [],
      warnings: skippedWarning(rows).map((text) => `${sites}: ${text}; labels count the remaining rows`),
    };
  });
}

export async function loadSubset(
  workshop: LabelWorkshop,
  { within: name, array, decimal }: LabelJobSettings,
  size: readonly number[],
): Promise<Remarks & { within?: ArrayLike<number> }> {
  if (name === undefined) return { notes: [], warnings: [] };
  const mask = await loadMask(workshop, name, { size, array, decimal });
  const { within, notes } = subsetOf(mask);
  return { within, notes: about(name, notes), warnings: about(name, mask.warnings) };
}

/** Sites in a map's coordinates miss a grid that was left at the origin, or crowd into one of its cells. */
export function placementWarning(sites: ArrayLike<number>, { size, origin, spacing }: Grid): string[] {
  const coordinates = sites instanceof Float64Array ? sites : Float64Array.from(sites);
  const count = coordinates.length / size.length;
  const bounds = extentOf(coordinates, size.length);
  let near = 0;
  for (let site = 0; site < count; site++) {
    const cellsFromMiddle = (axis: number): number =>
      Math.abs((coordinates[site * size.length + axis] - origin[axis]) / spacing[axis] - size[axis] / 2);
    near += Number(size.every((side, axis) => cellsFromMiddle(axis) <= side));
  }
  const areCrowded =
    count > 2 &&
    size.every((side, axis) => side >= 16 && bounds[2 * axis + 1] - bounds[2 * axis] <= spacing[axis]);
  if (10 * near >= count && !areCrowded) return [];
  const trouble =
    areCrowded && near > 0
      ? 'the sites span one cell at most'
      : `${near > 0 ? 'most of ' : ''}the sites lie far outside the grid`;
  return [`${trouble}; --bounds ${bounds.join()} would lay the grid over them`];
}
