/** How a field that was made of a source is written, and what the user should know of that. */
import { parseRange } from '../../core/colour/scale.js';
import { OptionError } from '../../core/errors.js';
import { settleLook, type Look } from '../../core/resample/paint.js';
import type { Field } from '../../core/resample/resample.js';
import { formatCount } from '../../core/units.js';
import { GREATEST_HALF } from '../../formats/exr/half.js';
import type { GridFileOptions, GridFormat } from '../../formats/grid/grid-files.js';
import { hasSquareCells } from '../../formats/grid/text-grids.js';
import { parseCrs, WGS_84 } from '../../formats/tiff/crs.js';
import { TAG } from '../../formats/tiff/directory.js';
import type { GridOptions } from './options.js';
import { namesOf, type Source } from './source.js';

type Writing = Omit<GridFileOptions, 'pool'>;

const GREATEST_FLOAT = 3.4028235e38;

const isTiff = ({ extensions }: GridFormat): boolean => extensions.includes('tif');

/** All that can be found wrong without the input. */
export function checkWriting(format: GridFormat, { range, crs, depth }: GridOptions): void {
  if (range) parseRange(range, true);
  if (crs !== undefined) parseCrs(crs);
  if (depth && format.depths.length > 1 && !format.depths.includes(depth))
    throw new OptionError(`${format.title} has ${format.depths.join(' or ')} bits a channel, not ${depth}`);
}

/** A grey picture stays one, unless its look is asked for. */
export function lookFor({ white, grid }: Source, field: Field, look: Look): Look {
  const isGrey = grid && white && !look.range && look.scale !== 'log' && (look.colormap ?? 'grey') === 'grey';
  return settleLook(field, isGrey ? { ...look, colormap: 'grey', range: [0, white] } : look);
}

export function writingFor(
  source: Source,
  field: Field,
  options: GridOptions,
  format: GridFormat,
): [Field, Writing] {
  const { grid, values, white, usual, isGeographic } = source;
  const { threads, slices, compression, crs, bounds, cell, yAxis } = options;
  const keepsPlace = grid && !bounds && cell === undefined && !yAxis;
  const writing = {
    ...(format.isPicture && lookFor(source, field, options)),
    ...{ threads, slices, compression },
    names: namesOf(source),
    depth: options.depth ?? (format.isPicture && white === 65535 ? 16 : undefined),
    crs: !isTiff(format) ? undefined : crs !== undefined ? parseCrs(crs) : isGeographic ? WGS_84 : undefined,
    tiffTags: keepsPlace ? (grid.tiffTags ?? []) : undefined,
    isWide:
      grid && isTiff(format) && values?.some((value) => value !== Math.fround(value) && !Number.isNaN(value)),
    exr: grid?.exr,
    scalings: grid?.scalings,
  };
  // An ASCII grid is written from the north, and a grid without a place has its top there.
  const staysUpright = grid && !yAxis && !usual.yAxis && format.extensions.includes('asc');
  return [staysUpright ? { ...field, yAxis: 'up' } : field, writing];
}

export function lostSystemWarning(
  { grid }: Source,
  { tiffTags, crs }: Writing,
  format: GridFormat,
): string[] {
  const isLost =
    isTiff(format) && !tiffTags && !crs && grid?.tiffTags?.some(({ tag }) => tag === TAG.geoKeys);
  return isLost
    ? ['the grid was given a new place, so its coordinate system was dropped; --crs names one']
    : [];
}

function countOf(values: Float64Array, low: number, high: number): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) count += Number(values[at] >= low && values[at] <= high);
  return count;
}

function pictureWarnings({ values }: Field, { settled, exposure = 0 }: Look, { range }: Look): string[] {
  if (settled) {
    const [low, high] = settled.range;
    if (range || settled.least || low === high) return [];
    const [known, step] = [countOf(values, low, high), (high - low) / 50];
    const crowded = Math.max(countOf(values, low, low + step), countOf(values, high - step, high));
    return crowded < 0.8 * known
      ? []
      : [
          `${Math.floor((100 * crowded) / known)}% of the cells have nearly one colour; try --scale log or --range 2%,98%`,
        ];
  }
  const clipped = countOf(values, 2 ** -exposure * (1 + 1e-9), Infinity);
  if (clipped < values.length / 10) return [];
  return [
    `${Math.round((100 * clipped) / values.length)}% of the values are brighter than white; darken them with a negative --exposure`,
  ];
}

function overflowWarnings({ values }: Field, bits: number): string[] {
  const greatest = bits === 16 ? GREATEST_HALF + 15.99 : GREATEST_FLOAT;
  let count = 0;
  for (let at = 0; at < values.length; at++) count += Number(Math.abs(values[at]) > greatest);
  const remedy = bits === 16 ? 'use --depth 32' : 'write .npy';
  return count > 0
    ? [`${formatCount(count, 'value')} beyond a float of ${bits} bits became infinite; ${remedy}`]
    : [];
}

export function writingWarnings(
  format: GridFormat,
  field: Field,
  writing: Writing,
  options: GridOptions,
): string[] {
  const { title, depths, isPicture, extensions } = format;
  const { settled } = writing;
  const idle = Object.entries({
    crs: options.crs !== undefined && !isTiff(format) && 'only a TIFF holds it',
    depth: options.depth && !depths.includes(options.depth) && `${title} has no choice`,
    compression: options.compression && !extensions.includes('exr') && 'it is for EXR',
    range: options.range && !settled && 'it is for a PNG of one value',
    scale: options.scale === 'log' && !settled && 'it is for a PNG of one value',
    colormap: options.colormap && !settled && 'it is for a PNG of one value',
  }).flatMap(([flag, reason]) => (reason ? `passed over --${flag}, as ${reason}` : []));
  if (writing.scalings && !isTiff(format))
    idle.push(
      "the values are the stored ones, without the input's scale and offset, which only a TIFF keeps",
    );
  if (isPicture) return [...idle, ...pictureWarnings(field, writing, options)];
  if (depths[0] === 32 && !writing.isWide)
    return [...idle, ...overflowWarnings(field, depths.find((bits) => bits === writing.depth) ?? 32)];
  const isOblong = extensions.includes('asc') && field.size.length > 1 && !hasSquareCells(field);
  return isOblong
    ? [...idle, 'the cells are not square, which GDAL and QGIS can read but ArcGIS cannot; use --cell']
    : idle;
}
