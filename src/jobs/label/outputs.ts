/** From a labelling to the content of its files. */
import { paintScaled, settleScale, type ColourScale } from '../../core/colour/scale.js';
import { OptionError } from '../../core/errors.js';
import { distanceSlabs } from '../../core/label/distance-transform.js';
import type { Labelled } from '../../core/label/distances.js';
import { carryValues, firstBeyondInt32, type MaskOptions } from '../../core/label/objects.js';
import type { LabelSettings } from '../../core/label/options.js';
import { paintLabels, paintObjects } from '../../core/label/pictures.js';
import type { Job } from '../../core/runtime/job.js';
import type { GridStream } from '../../formats/grid/grid-stream.js';
import { gzipped } from '../../formats/gzip.js';
import type { Geometry, StoredMask } from '../../formats/mask/mask.js';
import { niftiFile } from '../../formats/nifti/write.js';
import { npyHeader } from '../../formats/npy.js';
import { ARRAY_TYPES, sampleTypeOf, type Numbers, type SampleType } from '../../formats/samples.js';
import { bytesOf } from '../../formats/scalars.js';
import { tiffFile } from '../../formats/tiff/write.js';
import type { LabelJobSettings } from './options.js';

const KINDS = ['labels', 'distances'] as const;
const FORMATS = ['npy', 'tif', 'nii', 'nii.gz', 'png'] as const;

export type OutputKind = (typeof KINDS)[number];
export type OutputFormat = (typeof FORMATS)[number];

export interface Output {
  readonly kind: OutputKind;
  readonly name: string;
  readonly format: OutputFormat;
}

/** A labelling in the arena, and all else that its files are made from. */
export interface Outcome {
  readonly job: Job;
  readonly labelled: Labelled;
  readonly mask: StoredMask | undefined;
  readonly options: MaskOptions & Pick<LabelJobSettings, 'scale' | 'range' | 'spacing' | 'bounds'>;
}

export function outputsOf(settings: LabelJobSettings): Output[] {
  return KINDS.flatMap((kind) => {
    const name = settings[kind];
    if (name === undefined) return [];
    const format = FORMATS.find((ending) =>
      name.toLowerCase().replace(/tiff$/, 'tif').endsWith(`.${ending}`),
    );
    if (format) return { kind, name, format };
    throw new OptionError(
      `${name}: cannot write this kind of file; end its name in .tif, .nii, .nii.gz, .npy or .png`,
    );
  });
}

export function checkFits({ name, format }: Output, { grid: { size }, order }: LabelSettings): void {
  const axes = format === 'png' ? 2 : 3;
  if (format === 'npy' || (order === 1 && size.slice(axes).every((side) => side === 1))) return;
  const holds =
    format === 'png'
      ? 'a picture holds one label a cell of a 2D grid'
      : 'it holds one label a cell of a grid of up to 3D';
  throw new OptionError(
    `${name}: ${holds}; write a .npy${order === 1 && size.length === 3 ? ', .tif or .nii' : ''} file`,
  );
}

/** Objects keep the type that their viewer had them in. NumPy's labels are int32 wherever that holds them. */
function carriedType(values: Numbers, { format }: Output, options: MaskOptions): SampleType {
  const prefersInt32 = format === 'npy' || values instanceof Float64Array;
  return prefersInt32 && firstBeyondInt32(values, options) === undefined ? 'i4' : sampleTypeOf(values);
}

function* carriedSlabs(
  labels: Int32Array,
  values: Numbers,
  options: MaskOptions,
  type: SampleType,
): Generator<Numbers> {
  const room = new ARRAY_TYPES[type](Math.min(labels.length, 1 << 20));
  for (let first = 0; first < labels.length; first += room.length) {
    const slab = labels.subarray(first, first + room.length);
    carryValues(slab, values, options, room);
    yield room.subarray(0, slab.length);
  }
}

type Slabs = Iterable<Numbers> | AsyncIterable<Numbers>;

/** Viewers take float32 where NumPy takes float64. */
function slabsOf(
  { job, labelled, mask, options }: Outcome,
  output: Output,
): [type: SampleType, slabs: Slabs] {
  if (output.kind === 'distances') {
    return output.format === 'npy'
      ? ['f8', distanceSlabs(job, labelled, Float64Array)]
      : ['f4', distanceSlabs(job, labelled, Float32Array)];
  }
  if (!options.carry || !mask) return ['i4', [labelled.labels]];
  const type = carriedType(mask.values, output, options);
  return [type, carriedSlabs(labelled.labels, mask.values, options, type)];
}

async function* asBytes(slabs: Slabs, header?: Uint8Array): AsyncGenerator<Uint8Array> {
  if (header) yield header;
  for await (const slab of slabs) yield bytesOf(slab);
}

/** The mask's own, so that the two lie over each other in a viewer; without one, the grid's. */
function geometryOf({ labelled, mask, options: { spacing, bounds } }: Outcome): Geometry {
  if (mask?.calibration || mask?.tiffTags?.length) return mask;
  return (spacing ?? bounds) === undefined ? {} : { calibration: { spacing: labelled.grid.spacing } };
}

/** Straight from the arena, which spares a copy of the labels and ever holding the distances. */
export function asArrayFile(outcome: Outcome, output: Output): AsyncIterable<Uint8Array> {
  const { grid, order } = outcome.labelled;
  const [type, slabs] = slabsOf(outcome, output);
  if (output.format === 'npy')
    return asBytes(slabs, npyHeader(`<${type}`, [...grid.size.toReversed(), ...(order > 1 ? [order] : [])]));
  const stream: GridStream = {
    size: grid.size.slice(0, 3),
    type,
    pieces: asBytes(slabs),
    geometry: geometryOf(outcome),
    origin: grid.origin,
  };
  if (output.format === 'tif') return tiffFile(stream);
  const file = niftiFile(stream, output.kind === 'labels' && (outcome.options.carry ?? false));
  return output.format === 'nii' ? file : gzipped(file);
}

export async function asPixels(
  { job, labelled, mask, options }: Outcome,
  { kind }: Output,
): Promise<{ data: Uint8ClampedArray; scale?: ColourScale }> {
  const { labels } = labelled;
  if (kind === 'labels' && !(options.carry && mask)) return { data: paintLabels(labels) };
  const values = new Float64Array(labels.length);
  if (kind === 'labels' && mask) {
    carryValues(labels, mask.values, options, values);
    return { data: paintObjects(values) };
  }
  let filled = 0;
  for await (const slab of distanceSlabs(job, labelled, Float64Array)) {
    values.set(slab, filled);
    filled += slab.length;
  }
  const scale = settleScale(values, options, options.signed ?? false);
  return { data: paintScaled(values, scale), scale };
}
