/** The mask that is open in Compare: its objects, its distances and its files. */
import { pool } from '../../../browser/pool.js';
import { paintScaled, settleScale, type ColourScale, type ScaleOptions } from '../../../core/colour/scale.js';
import { VoronetteError } from '../../../core/errors.js';
import { checkCapacity } from '../../../core/label/capacity.js';
import { transformDistances } from '../../../core/label/distance-transform.js';
import { cellCount } from '../../../core/label/grid.js';
import { labelGrid } from '../../../core/label/label.js';
import { carryValues } from '../../../core/label/objects.js';
import type { LabelOptions } from '../../../core/label/options.js';
import { paintObjects } from '../../../core/label/pictures.js';
import type { Calibration, StoredMask } from '../../../formats/mask/mask.js';
import { arraysIn } from '../../../formats/mask/numpy.js';
import { loadMask } from '../../../jobs/label/inputs.js';
import { labelFiles } from '../../../jobs/label/label-files.js';
import { planMask, subsetOf } from '../../../jobs/label/masks.js';
import type { OutputKind } from '../../../jobs/label/outputs.js';
import { darken, pixelsToFile } from '../bitmap.js';
import type { CallContext } from '../context.js';
import { naming } from '../host.js';
import { seekableOfFile, workshopFor } from './mask-workshop.js';

export type MaskOptions = Pick<
  LabelOptions,
  'signed' | 'invert' | 'threshold' | 'nodata' | 'spacing' | 'maxDistance'
> & {
  metric: string;
};

export interface OpenedMask {
  readonly size: number[];
  readonly calibration: Calibration | undefined;
  /** Its calibration is the spacing, unless another is given. */
  readonly isCalibrated: boolean;
  /** Of an .npz: all its arrays, and the one that was read. */
  readonly arrays: string[];
  readonly array: string | undefined;
}

export interface MaskSlice {
  readonly objects: Blob;
  readonly distances: Blob;
  readonly scale: ColourScale;
}

/** Its values, its sites, the labels and distances that are shown, and a labelling's own. */
const BYTES_A_CELL = 24;

let open: { file: File; array: string | undefined; stored: StoredMask; sites: Uint8Array } | undefined;
let measured:
  | {
      values: ArrayLike<number>;
      labels: Int32Array;
      distances: Float32Array;
      options: MaskOptions;
      /** By the look that it was settled for, since a percentile takes a sort. */
      scales: Map<string, ColourScale>;
    }
  | undefined;

function opened(): NonNullable<typeof open> {
  if (!open) throw new VoronetteError('no mask is open; open a TIFF, a NIfTI, an image or an array');
  return open;
}

/** As the algorithms are compared on it. */
export const currentMask = (): { size: number[]; mask: Uint8Array } => ({
  size: opened().stored.size,
  mask: opened().sites,
});

async function load(file: File, array: string | undefined, threshold?: number): Promise<StoredMask> {
  const stored = await loadMask(workshopFor(file), file.name, { array, threshold });
  const { size } = stored;
  if (size.length !== 2 && size.length !== 3)
    throw new VoronetteError(`${file.name}: it is ${size.length}D, and only 2D and 3D masks can be shown`);
  checkCapacity(size, { working: BYTES_A_CELL * cellCount(size), result: 0 }, pool.host.memory);
  return stored;
}

/** The first of these arrays that can be shown. */
async function loadAny(file: File, [array, ...others]: string[]): Promise<[StoredMask, string | undefined]> {
  try {
    return [await load(file, array), array];
  } catch (error) {
    if (others.length === 0) throw error;
    return loadAny(file, others);
  }
}

/** The zero cells have no values to tell objects by. */
const carries = ({ invert, threshold }: MaskOptions): boolean => !invert || threshold !== undefined;

function paintSlice(
  { values, labels, options }: NonNullable<typeof measured>,
  first: number,
  end: number,
): Int32Array {
  const slice = labels.subarray(first, end);
  const objects = new Float64Array(slice.length);
  const isBinary = options.invert || options.threshold !== undefined;
  if (isBinary) slice.forEach((label, cell) => (objects[cell] = Number(label >= 0)));
  else carryValues(slice, values, options, objects);
  // The cells around an object, which are nearest to it and no part of it, get its colour darkened.
  return new Int32Array(paintObjects(objects).buffer).map((colour, cell) =>
    slice[cell] === first + cell ? colour : darken(darken(darken(colour))),
  );
}

export const MASK_CALLS = {
  async openMask(
    { file, array: wanted }: { file: File; array?: string },
    { onAccepted }: CallContext,
  ): Promise<OpenedMask> {
    const arrays = await naming(file, Promise.resolve(seekableOfFile(file)).then(arraysIn));
    const [stored, array] = await loadAny(file, wanted === undefined ? arrays : [wanted]);
    const { within } = subsetOf(stored);
    const sites = new Uint8Array(within.length);
    for (let cell = 0; cell < sites.length; cell++) if (within[cell]) sites[cell] = 1;
    onAccepted(() => ([open, measured] = [{ file, array, stored, sites }, undefined]));
    return {
      size: stored.size,
      calibration: stored.calibration,
      isCalibrated: stored.nifti !== undefined,
      arrays,
      array,
    };
  },

  async measureMask(
    asked: MaskOptions,
    { signal, onProgress, onAccepted }: CallContext,
  ): Promise<{ notes: string[]; warnings: string[] }> {
    const { file, array, stored: held } = opened();
    const stored =
      held.isColour && asked.threshold !== undefined ? await load(file, array, asked.threshold) : held;
    const { request, notes } = planMask(stored, asked);
    const options = { ...asked, ...request };
    const { labels, warnings } = await labelGrid(pool, {
      ...options,
      signed: false,
      signal,
      onProgress: (done) => onProgress(done / 2),
    });
    const distances = await transformDistances(pool, {
      ...options,
      float32: true,
      signal,
      onProgress: (done) => onProgress(0.5 + done / 2),
    });
    onAccepted(
      () =>
        (measured = {
          values: stored.values,
          labels,
          distances: distances as Float32Array,
          options,
          scales: new Map(),
        }),
    );
    return { notes, warnings: [...(stored.warnings ?? []), ...warnings] };
  },

  drawMask({ slice, look }: { slice: number; look: ScaleOptions }): MaskSlice | undefined {
    if (!measured) return undefined;
    const { distances, options, scales } = measured;
    const [width, height] = opened().stored.size;
    const [first, end] = [slice * width * height, (slice + 1) * width * height];
    const scale = scales.get(JSON.stringify(look)) ?? settleScale(distances, look, options.signed ?? false);
    scales.set(JSON.stringify(look), scale);
    return {
      objects: pixelsToFile(width, paintSlice(measured, first, end)),
      distances: pixelsToFile(
        width,
        new Int32Array(paintScaled(distances.subarray(first, end), scale).buffer),
      ),
      scale,
    };
  },

  /** The cell's own value, that of the nearest site if it has one, and its distance. */
  probeMask({
    x,
    y,
    slice,
  }: {
    x: number;
    y: number;
    slice: number;
  }): { value: number; nearest?: number; distance: number } | undefined {
    const [width, height] = opened().stored.size;
    if (!measured || x < 0 || y < 0 || x >= width || y >= height) return undefined;
    const { values, labels, distances } = measured;
    const cell = (slice * height + Math.floor(y)) * width + Math.floor(x);
    return {
      value: values[cell],
      nearest: labels[cell] === cell ? undefined : values[labels[cell]],
      distance: distances[cell],
    };
  },

  /** By the command's own job, so the bytes are the command's. The objects are those shown, whatever the sign. */
  async saveMask(
    {
      kind,
      name,
      options,
      look,
    }: { kind: OutputKind; name: string; options: MaskOptions; look: ScaleOptions },
    { signal, onProgress }: CallContext,
  ): Promise<Blob> {
    const { file, array } = opened();
    const own = kind === 'labels' ? { carry: carries(options), signed: false } : look;
    const written: Blob[] = [];
    await labelFiles(workshopFor(file, written), {
      ...options,
      ...own,
      mask: file.name,
      array,
      [kind]: name,
      signal,
      onProgress,
    });
    return new Blob(written);
  },
};
