/** From a mask's file to a request: what the file says of itself is applied or reported, and never in silence. */
import { VoronetteError } from '../../core/errors.js';
import type { LabelInput, LabelOptions } from '../../core/label/options.js';
import { formatNumber } from '../../core/units.js';
import type { Calibration, StoredMask } from '../../formats/mask/mask.js';
import type { Numbers } from '../../formats/samples.js';

type Options = Omit<LabelOptions, 'within'>;

export interface MaskPlan {
  /** The grid, the values, and those options that the file has a say in. */
  readonly request: LabelInput & Pick<LabelOptions, 'threshold' | 'nodata' | 'spacing'>;
  readonly notes: string[];
}

/** Ringing lies around both levels of a lossy mask, and its edge is halfway between them. */
function halfOfBrightest(values: Numbers): number {
  let brightest = 1;
  for (let cell = 0; cell < values.length; cell++) if (values[cell] > brightest) brightest = values[cell];
  return Math.ceil(brightest / 2);
}

/** The file's own no-data value, if any cell has it. */
function taggedNoData({ nodata, values }: StoredMask): number[] {
  if (nodata === undefined || nodata === 0) return [];
  return values.includes(values instanceof Float32Array ? Math.fround(nodata) : nodata) ? [nodata] : [];
}

function spacingNotes({ nifti }: StoredMask, calibration: Calibration, isPlaced: boolean): string[] {
  const steps = calibration.spacing.map((step) => formatNumber(step));
  const size = `${steps.join(' × ')}${calibration.unit ? ` ${calibration.unit}` : ''}`;
  if (nifti) {
    return isPlaced
      ? [`its voxel size, ${size}, gives way to the spacing that was asked for`]
      : [`its voxel size, ${size}, is the spacing; --spacing 1 would count in voxels`];
  }
  const saysNothing = !calibration.unit && steps.every((step) => step === '1');
  return isPlaced || saysNothing
    ? []
    : [`its cells measure ${size}, but distances are in cells; --spacing ${steps.join()} would use that`];
}

export function planMask(mask: StoredMask, options: Options): MaskPlan {
  const { size, values, calibration } = mask;
  if (mask.isRounded && (options.carry || options.signed))
    throw new VoronetteError(
      "the mask's values beyond 2⁵³ are unsupported as objects; number the objects from 1",
    );
  const notes = [...(mask.notes ?? [])];
  let { threshold, spacing } = options;
  if (threshold === undefined && mask.isLossy) {
    threshold = halfOfBrightest(values);
    notes.push(`its encoding is lossy, so a threshold of ${threshold} was taken; --threshold sets another`);
  }
  const tagged = taggedNoData(mask);
  if (tagged.length > 0) notes.push(`it marks ${tagged[0]} as no data, so those cells are not sites`);
  const isPlaced = spacing !== undefined || options.bounds !== undefined;
  if (calibration) notes.push(...spacingNotes(mask, calibration, isPlaced));
  if (mask.nifti && !isPlaced) spacing = calibration?.spacing;
  return {
    request: { size, mask: values, threshold, spacing, nodata: [tagged, options.nodata ?? []].flat() },
    notes,
  };
}

/** For `within`: non-zero at the cells that the mask would have as its sites. */
export function subsetOf(mask: StoredMask): { within: Numbers; notes: string[] } {
  const { values, isLossy } = mask;
  const notes = [...(mask.notes ?? [])];
  const least = isLossy ? halfOfBrightest(values) : -Infinity;
  if (isLossy) notes.push(`its encoding is lossy, so a threshold of ${least} was taken`);
  const [nodata] = taggedNoData(mask);
  if (nodata === undefined && !isLossy) return { within: values, notes };
  if (nodata !== undefined) notes.push(`it marks ${nodata} as no data, so those cells are left out`);
  const absent = values instanceof Float32Array ? Math.fround(nodata) : nodata;
  return { within: values.map((value) => (value >= least && value !== absent ? value : 0)), notes };
}
