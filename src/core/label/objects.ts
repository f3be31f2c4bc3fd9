/** What a mask's numbers mean: which cells are sites, and which object a label stands for. */
import { refuse } from '../check.js';
import { OptionError, VoronetteError } from '../errors.js';
import type { Job } from '../runtime/job.js';
import * as maskLoops from './mask.kernel.js';
import { NO_SITE } from './problem.js';

export interface MaskRules {
  /** The cells of this value or more are the sites, instead of the non-zero ones. */
  threshold?: number;
  /** Values that stand for no data. Such a cell, like one that is NaN, is never a site, and still gets an answer. */
  nodata?: number | readonly number[];
  /** Take the other cells as the sites: the zero ones, as SciPy and OpenCV do, or those below the threshold. */
  invert?: boolean;
}

export interface MaskOptions extends MaskRules {
  /** Labels are the mask's own values at the sites, not flat indices, and 0 where there is no answer. */
  carry?: boolean;
  /** Each cell's site is the nearest cell of another value, and inside an object the distance is negative. */
  signed?: boolean;
}

const listOf = (nodata: MaskRules['nodata']): number[] =>
  typeof nodata === 'number' ? [nodata] : Array.from(nodata ?? []);

export function checkMaskOptions(options: MaskOptions, hasMask: boolean): void {
  const { threshold, nodata, invert, carry, signed } = options;
  const given = {
    invert,
    carry,
    signed,
    threshold: threshold !== undefined,
    nodata: listOf(nodata).length > 0,
  };
  for (const [name, isGiven] of Object.entries(given))
    if (isGiven && !hasMask) throw new OptionError(`${name} needs a mask`);
  if (given.threshold && !Number.isFinite(threshold)) refuse('threshold', 'a finite number', threshold);
  if (listOf(nodata).some((value) => typeof value !== 'number')) refuse('nodata', 'numbers', nodata);
  if (carry && invert && !given.threshold && !signed)
    throw new OptionError('carry has only zeros to carry when invert makes them the sites; leave one out');
}

/** A float32 mask holds 0.7 as 0.69999999, so it is compared with numbers that are rounded in the same way. */
const asStoredIn = (values: ArrayLike<number>, number: number): number =>
  values instanceof Float32Array ? Math.fround(number) : number;

const noDataIn = (values: ArrayLike<number>, { nodata }: MaskRules): number[] =>
  listOf(nodata).map((value) => asStoredIn(values, value));

/** The engine clamps many values at a time, but only into memory that is not shared. */
function clampToBytes(values: Uint16Array | Uint32Array, bytes: Uint8Array): void {
  const piece = new Uint8ClampedArray(2 ** 15);
  for (let first = 0; first < values.length; first += piece.length) {
    piece.set(values.subarray(first, first + piece.length));
    bytes.set(piece.subarray(0, values.length - first), first);
  }
}

/** Sets `sites`, which is in the arena, to 1 at each site and 0 elsewhere. Returns how many there are. */
export function markSites(job: Job, values: ArrayLike<number>, rules: MaskRules, sites: Uint8Array): number {
  const { length } = sites;
  const { normaliseMask } = job.thread.loops(maskLoops);
  const absent = noDataIn(values, rules);
  const isBytes = values instanceof Uint8Array || values instanceof Uint8ClampedArray;
  const isWide = values instanceof Uint16Array || values instanceof Uint32Array;
  if ((isBytes || isWide) && rules.threshold === undefined && absent.length === 0) {
    if (isWide) clampToBytes(values, sites);
    else sites.set(values);
    return normaliseMask(sites, length, Number(rules.invert ?? false));
  }
  // NaN fails every one of these comparisons.
  if (rules.threshold !== undefined) {
    const least = asStoredIn(values, rules.threshold);
    if (rules.invert) for (let cell = 0; cell < length; cell++) sites[cell] = +(values[cell] < least);
    else for (let cell = 0; cell < length; cell++) sites[cell] = +(values[cell] >= least);
  } else if (rules.invert) for (let cell = 0; cell < length; cell++) sites[cell] = +(+values[cell] === 0);
  else for (let cell = 0; cell < length; cell++) sites[cell] = values[cell] ? 1 : 0;
  for (const value of absent)
    for (let cell = 0; cell < length; cell++) if (values[cell] === value) sites[cell] = 0;
  return normaliseMask(sites, length, 0);
}

/** Whole numbers that differ where the cells' objects do. All that is no site is one object, the background. */
export function numberObjects(
  job: Job,
  values: ArrayLike<number>,
  rules: MaskRules,
  sites: Uint8Array,
): Int32Array {
  if (rules.invert || rules.threshold !== undefined) return job.share(Int32Array, sites);
  if (listOf(rules.nodata).length === 0 && fitsInt32(values)) return job.share(Int32Array, values);
  const objects = job.allocate(Int32Array, sites.length);
  const numbers = new Map<number, number>();
  for (let cell = 0, last = 0, object = 0; cell < sites.length; cell++) {
    const value = sites[cell] ? values[cell] : 0;
    if (value !== last) {
      // Whole values stand for themselves, and the others are numbered downward from −1.
      object = value >= 0 && value === (value | 0) ? value : (numbers.get(value) ?? ~numbers.size);
      if (object < 0) numbers.set(value, object);
      last = value;
    }
    objects[cell] = object;
  }
  return objects;
}

const fitsInt32 = (values: ArrayLike<number>): boolean =>
  [Uint8Array, Uint8ClampedArray, Int8Array, Uint16Array, Int16Array, Int32Array].some(
    (type) => values instanceof type,
  );

/** The first value that an int32 label could not carry, if there is one. */
export function firstBeyondInt32(values: ArrayLike<number>, rules: MaskRules): number | undefined {
  if (fitsInt32(values)) return undefined;
  const absent = noDataIn(values, rules);
  for (let cell = 0; cell < values.length; cell++) {
    const value = +values[cell];
    if (value !== (value | 0) && !Number.isNaN(value) && !absent.includes(value)) return value;
  }
  return undefined;
}

/** Writes the mask's value at each label to `carried`: 0 for no answer, and for a cell without data. */
export function carryValues(
  labels: Int32Array,
  values: ArrayLike<number>,
  rules: MaskRules,
  carried: { [at: number]: number },
): void {
  const absent = noDataIn(values, rules);
  for (let at = 0, last = NO_SITE, value = 0; at < labels.length; at++) {
    if (labels[at] !== last) {
      last = labels[at];
      value = last === NO_SITE ? 0 : values[last] || 0;
      if (absent.length > 0 && absent.includes(value)) value = 0;
    }
    carried[at] = value;
  }
}

export function checkCarriable(values: ArrayLike<number>, rules: MaskRules): void {
  const misfit = firstBeyondInt32(values, rules);
  if (misfit === undefined) return;
  throw new VoronetteError(
    `the mask holds ${misfit}, which an int32 label cannot carry; leave out carry, and read the mask at each label`,
  );
}
