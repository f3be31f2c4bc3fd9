/** A TIFF's calibration and its place on a map, to and from its tags. */
import type { Calibration, Geometry, TiffTag } from '../mask/mask.js';
import type { Description } from './description.js';
import { TAG, TYPE, type Directory } from './directory.js';

const RESOLUTION_TAGS = [TAG.xResolution, TAG.yResolution, TAG.resolutionUnit];
const GEO_TAGS = [
  TAG.pixelScale,
  TAG.tiePoints,
  TAG.transformation,
  TAG.geoKeys,
  TAG.geoDoubles,
  TAG.geoText,
];
const RESOLUTION_UNITS: Partial<Record<number, string>> = { 2: 'inch', 3: 'cm', 4: 'mm', 5: 'µm' };
/** Dots an inch that programs write when they know of none. */
const IDLE_RESOLUTIONS = [1, 72, 96, 25.4];

export const isOnAMap = ({ tiffTags = [] }: Geometry): boolean =>
  tiffTags.some(({ tag }) => GEO_TAGS.includes(tag));

function calibrationOf(directory: Directory, { unit, sliceSpacing }: Description): Calibration | undefined {
  const [scale, matrix] = [directory.numbers(TAG.pixelScale), directory.numbers(TAG.transformation)];
  if (scale.length >= 2) return { spacing: [Math.abs(scale[0]), Math.abs(scale[1]), sliceSpacing ?? 1] };
  if (matrix.length === 16)
    return {
      spacing: [Math.hypot(matrix[0], matrix[4]), Math.hypot(matrix[1], matrix[5]), sliceSpacing ?? 1],
    };
  const across = directory.number(TAG.xResolution, 1);
  const down = directory.number(TAG.yResolution, across);
  const isIdle = across === down && IDLE_RESOLUTIONS.some((idle) => Math.abs(across - idle) < idle / 1000);
  if (isIdle && unit === undefined && sliceSpacing === undefined) return undefined;
  return {
    spacing: [1 / across, 1 / down, sliceSpacing ?? 1],
    unit: unit ?? RESOLUTION_UNITS[directory.number(TAG.resolutionUnit, 2)],
  };
}

export function readGeometry(directory: Directory, description: Description, dimensions: number): Geometry {
  const found = description.calibration ?? calibrationOf(directory, description);
  const spacing = found?.spacing.slice(0, dimensions);
  return {
    calibration: spacing?.every((step) => step > 0 && step < Infinity) ? { ...found, spacing } : undefined,
    tiffTags: directory.copies(
      found && !description.calibration ? [...RESOLUTION_TAGS, ...GEO_TAGS] : GEO_TAGS,
    ),
  };
}

/** For a grid with north at its top, by its north-west corner. */
export const geoTags = (west: number, north: number, across: number, down: number): TiffTag[] => [
  { tag: TAG.pixelScale, type: TYPE.double, values: [across, down, 0] },
  { tag: TAG.tiePoints, type: TYPE.double, values: [0, 0, 0, west, north, 0] },
];

/** Cells a unit, as a fraction with as many decimal places of the step as 32 bits allow. */
function resolutionOf(step: number): number[] {
  const scale = 10 ** Math.max(0, Math.min(9, Math.floor(Math.log10(4e9 / step))));
  return [scale, Math.min(2 ** 32 - 1, Math.max(1, Math.round(step * scale)))];
}

export function geometryTags(geometry: Geometry): readonly TiffTag[] {
  const { calibration, tiffTags = [] } = geometry;
  if (!calibration || tiffTags.length > 0) return tiffTags;
  const [across, down = across] = calibration.spacing;
  return [
    { tag: TAG.xResolution, type: TYPE.rational, values: resolutionOf(across) },
    { tag: TAG.yResolution, type: TYPE.rational, values: resolutionOf(down) },
    { tag: TAG.resolutionUnit, type: TYPE.short, values: [1] },
  ];
}
