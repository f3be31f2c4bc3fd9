/** What ImageJ, OME and tifffile say in a TIFF's description: what its pages are, and how large a cell is. */
import type { Axis, Calibration } from '../mask/mask.js';
import { TAG, type Directory } from './directory.js';

export interface Description {
  /** The axes that the pages run through, the slowest first. Undefined if it does not say. */
  readonly pageAxes?: readonly Axis[];
  /** Only the first page need have a directory; the samples of the others then follow its own. */
  readonly mayBeOneRun?: boolean;
  /** tifffile was given an array, and nobody named its axes. */
  readonly isBareArray?: boolean;
  /** What it calls the first axis within a page, which is Z where it has stored slices as planes of colour. */
  readonly planeAxis?: string;
  /** The unit of the resolution tags, and the distance between slices. */
  readonly unit?: string;
  readonly sliceSpacing?: number;
  /** One that stands in place of the resolution tags. */
  readonly calibration?: Calibration;
}

const MICRONS = /^([uµμ]m|microns?|micromet(er|re)s?)$/i;
const MICRONS_IN: Partial<Record<string, number>> = { nm: 1e-3, µm: 1, mm: 1e3, cm: 1e4, m: 1e6 };

function unitOf(text: string | undefined): string | undefined {
  const unit = text
    ?.replace(
      /\\u([\da-f]{4})|&#x([\da-f]{1,4});|&#(\d{1,4});/gi,
      (_, escaped?: string, hex?: string, decimal?: string) =>
        String.fromCharCode(decimal ? Number(decimal) : parseInt(escaped ?? hex ?? '', 16)),
    )
    .replace(/\p{Cc}/gu, '')
    .trim();
  return !unit || /^pixels?$/.test(unit) ? undefined : MICRONS.test(unit) ? 'µm' : unit;
}

/** How many of one unit make another; 1 where that is not known. */
const factorBetween = (from: string = '', to: string = ''): number =>
  (MICRONS_IN[from] ?? NaN) / (MICRONS_IN[to] ?? NaN) || 1;

const countOf = (text: unknown): number => Math.max(1, Math.floor(Number(text)) || 1);

function readImageJ(text: string): Description {
  const field = (name: string): string | undefined => new RegExp(`^${name}=(.*)$`, 'm').exec(text)?.[1];
  const [times, channels] = [countOf(field('frames')), countOf(field('channels'))];
  const slices = countOf(field('slices') ?? countOf(field('images')) / (times * channels));
  const unit = unitOf(field('unit'));
  const saysNothing = times * channels * slices === 1;
  return {
    pageAxes: saysNothing
      ? undefined
      : [
          ['T', times],
          ['Z', slices],
          ['C', channels],
        ],
    mayBeOneRun: true,
    unit,
    sliceSpacing:
      Math.abs(Number(field('spacing'))) * factorBetween(unitOf(field('zunit')), unit) || undefined,
  };
}

function readOme(pixels: string, samples: number): Description {
  const field = (name: string): string | undefined => new RegExp(`\\s${name}=["']([^"']*)`).exec(pixels)?.[1];
  const order = /^XY([ZCT]{3})$/.exec(field('DimensionOrder') ?? '')?.[1] ?? 'CZT';
  const units = [...'XYZ'].map((axis) => unitOf(field(`PhysicalSize${axis}Unit`)) ?? 'µm');
  const spacing = [...'XYZ'].map(
    (axis, at) => Number(field(`PhysicalSize${axis}`)) * factorBetween(units[at], units[0]),
  );
  return {
    pageAxes: [...order]
      .reverse()
      .map((axis) => [axis, countOf(Number(field(`Size${axis}`)) / (axis === 'C' ? samples : 1))]),
    calibration: spacing.some((step) => step > 0)
      ? { spacing: spacing.map((step) => (step > 0 ? step : 1)), unit: units[0] }
      : undefined,
  };
}

/** The array's shape ends with the axes of one page, and those before them are the pages'. */
function readShape(text: string, pageLength: number): Description {
  const shape = (/(?:"shape": *\[|^shape=\()([\d, ]*)/.exec(text)?.[1].match(/\d+/g) ?? []).map(Number);
  const letters = /"axes": *"([A-Za-z]+)"/.exec(text)?.[1].toUpperCase();
  let outer = shape.length;
  for (let length = 1; outer > 0 && length < pageLength;) length *= shape[--outer];
  const pageAxes = shape.slice(0, outer).map((length, axis): Axis => [letters?.[axis] ?? 'Q', length]);
  return {
    // A stack that was written a slice at a time has the shape of one slice.
    pageAxes: pageAxes.some(([, length]) => length > 1) ? pageAxes : undefined,
    mayBeOneRun: /"truncated": *true/.test(text),
    planeAxis: letters?.[outer],
    isBareArray: shape.length > 0 && !letters,
  };
}

/** `cells` is how many a page has. */
export function readDescription(directory: Directory, cells: number): Description {
  const text = directory.text(TAG.description);
  const samples = directory.number(TAG.samples, 1);
  if (text.startsWith('ImageJ=')) return readImageJ(text);
  const pixels = /<(\w+:)?OME[\s>]/.test(text) && /<(\w+:)?Pixels\s[^>]*/.exec(text);
  if (pixels) return readOme(pixels[0], samples);
  return readShape(directory.text(TAG.secondDescription) || text, cells * samples);
}
