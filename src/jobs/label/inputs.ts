/** From the files that the labelling job names to its grid and sites. */
import { OptionError, VoronetteError } from '../../core/errors.js';
import { checkCapacity } from '../../core/label/capacity.js';
import { cellCount } from '../../core/label/grid.js';
import type { LabelInput } from '../../core/label/options.js';
import type { Pool } from '../../core/runtime/pool.js';
import { openStream } from '../../formats/byte-stream.js';
import { imageFormatOf } from '../../formats/image/format.js';
import { isNpy, readNpyMask } from '../../formats/npy.js';
import { pickCoordinates, referenceTo } from '../../formats/table/columns.js';
import { openTable, skippedWarning } from '../../formats/table/open-table.js';
import type { Files } from '../files.js';
import type { LabelJobSettings } from './options.js';

export interface Mask {
  readonly size: number[];
  readonly mask: Uint8Array;
}

/** What the labelling job needs of its host. */
export interface LabelWorkshop {
  readonly pool: Pool;
  readonly files: Files;
  /** Images take sharp, which only the host has. */
  decodeMask(bytes: Uint8Array): Promise<Mask>;
}

interface LoadedSites {
  readonly input: LabelInput;
  /** The columns that a table's coordinates came from. */
  readonly coords?: string[];
  readonly warnings: string[];
}

function checkRoom(pool: Pool, size: readonly number[]): void {
  checkCapacity(size, { working: 4 * cellCount(size), result: 0 }, pool.host.memory);
}

export async function loadMask(
  { pool, files, decodeMask }: LabelWorkshop,
  name: string,
  expected: readonly number[] | undefined,
): Promise<Mask> {
  const loaded = await files.read(name, async (source) => {
    const stream = await openStream(source);
    const start = await stream.peek(20);
    if (isNpy(start)) return readNpyMask(stream, (size) => checkRoom(pool, size));
    if (start.length > 0 && !imageFormatOf(start))
      throw new VoronetteError('it is neither an image nor a .npy array');
    return decodeMask(await stream.take(Infinity));
  });
  if (expected && loaded.size.join() !== expected.join()) {
    throw new VoronetteError(
      `${name}: it is ${loaded.size.join('×')} and the grid is ${expected.join('×')}; they must be the same`,
    );
  }
  return loaded;
}

export async function loadSites(workshop: LabelWorkshop, settings: LabelJobSettings): Promise<LoadedSites> {
  const { sites, size, mask } = settings;
  if (mask !== undefined) return { input: await loadMask(workshop, mask, size), warnings: [] };
  if (sites === undefined || size === undefined)
    throw new OptionError('give --sites FILE with --size WxH, or --mask FILE');
  checkRoom(workshop.pool, size);
  return workshop.files.read(sites, async (source) => {
    const table = await openTable(source, settings.decimal);
    const columns = pickCoordinates(table.columns, size.length, settings.coords);
    const rows = await table.read({ groups: [columns] });
    return {
      input: { size, sites: rows.groups[0] },
      coords: columns.map((column) => referenceTo(table.columns, column)),
      warnings: skippedWarning(rows).map((text) => `${sites}: ${text}; labels count the remaining rows`),
    };
  });
}
