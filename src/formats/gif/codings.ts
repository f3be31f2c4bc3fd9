/** The lists of codes that would draw a frame exactly. */
import { crop, ONE_PIXEL, union, type Size } from '../../core/animation/change.js';
import { ColourTable } from '../../core/animation/colour-table.js';
import type { Plan } from '../../core/animation/painter.js';
import type { Job } from '../../core/runtime/job.js';
import type { Draft } from '../animation/writer.js';
import { bitsFor } from './blocks.js';
import { compressChoices, type Choices } from './compress.js';
import * as choicesLoops from './choices.kernel.js';

/** Its codes are in the arena. */
export interface Coding extends Omit<Plan, 'disposal'> {
  /** With wider symbols than this, a decoder would have no room for all the entries that it uses. */
  readonly symbolBits?: number;
}

export function lowestOutside(taken: readonly number[]): number {
  const all = new Set(taken);
  let number = 0;
  while (all.has(number)) number++;
  return number;
}

/** The source's own codes, if they give the frame here too. A lossy encoder's cannot be found again from its pixels. */
export function storedCodings(job: Job, { stored, pixels, under, change }: Draft, size: Size): Coding[] {
  if (!stored) return [];
  const { area, colours, symbols } = stored;
  const around = union(area, change.area);
  const fits = area.left + area.width <= size.width && area.top + area.height <= size.height;
  if (!fits || around?.width !== area.width || around.height !== area.height) return [];
  for (let y = 0, from = 0; y < area.height; y++) {
    for (let at = (area.top + y) * size.width + area.left, end = at + area.width; at < end; at++, from++)
      if ((colours[symbols[from]] || under[at]) !== pixels[at]) return [];
  }
  return [{ ...stored, codes: job.share(Int16Array, stored.codes) }];
}

/** Colours that have not changed may have symbols too, as far as that makes no code longer. */
function addUnchanged(
  table: ColourTable,
  needed: readonly number[],
  pixels: Int32Array,
  global: ColourTable,
): void {
  if (needed.includes(-1))
    return void table.gather(pixels, undefined, 2 ** Math.max(2, bitsFor(table.colours.length)));
  const room = Math.min(256, 2 ** bitsFor(1 + Math.max(lowestOutside(needed), ...needed)));
  for (const colour of global.colours.slice(0, room))
    if (colour >>> 24 > 0 && table.entryOf(colour) < 0 && table.colours.length < room) table.append(colour);
}

/** None if the frame needs more colours than a table holds. */
export async function exactCodings(
  job: Job,
  draft: Draft,
  { width }: Size,
  global: ColourTable,
): Promise<Coding[]> {
  const area = draft.change.area ?? ONE_PIXEL;
  const count = area.width * area.height;
  const [pixels, under] = [draft.pixels, draft.under].map((all) =>
    crop(all, width, area, job.allocate(Int32Array, count)),
  );
  const table = new ColourTable();
  if (!table.gather(pixels, under, 256)) return [];
  const needed = table.colours.map((colour) => global.entryOf(colour));
  const transparent = needed.length < 256 ? needed.length : -1;
  if (transparent >= 0) table.append(0);
  addUnchanged(table, needed, pixels, global);

  const own = job.allocate(Uint8Array, count);
  if (!table.index(pixels, transparent, own) && transparent < 0) return [];
  const ways: Choices[] = [[own, own]];
  if (transparent >= 0 && draft.change.count < count && !draft.isFirst) {
    const [holed, even, other, mixed] = [0, 1, 2, 3].map(() => job.allocate(Uint8Array, count));
    const { leaveHoles, keepRuns, leaveMixed } = job.thread.loops(choicesLoops);
    leaveHoles(pixels, under, own, count, transparent, holed);
    keepRuns(own, holed, count, even, other);
    leaveMixed(own, holed, count, transparent, mixed);
    ways.push([holed, holed], [holed, own], [even, even], [even, other], [mixed, mixed]);
  }
  return (await compressChoices(job, ways)).map((codes) => ({ area, codes, colours: table.colours }));
}
