/** From a labelling to the content of its files. */
import { finiteRange, paintRamp } from '../../core/colour/paint.js';
import { OptionError } from '../../core/errors.js';
import { distancePieces, distanceReader, type Labelled } from '../../core/label/distances.js';
import { paintLabels } from '../../core/label/pictures.js';
import { npyHeader } from '../../formats/npy.js';
import { bytesOf } from '../../formats/scalars.js';
import type { LabelJobSettings } from './options.js';

const KINDS = ['labels', 'distances'] as const;

export interface Output {
  readonly kind: (typeof KINDS)[number];
  readonly name: string;
  readonly isPicture: boolean;
}

export function outputsOf(settings: LabelJobSettings): Output[] {
  return KINDS.flatMap((kind) => {
    const name = settings[kind];
    if (name === undefined) return [];
    if (!/\.(npy|png)$/i.test(name))
      throw new OptionError(`${name}: cannot write this kind of file; end its name in .npy or .png`);
    return { kind, name, isPicture: /\.png$/i.test(name) };
  });
}

export function* asNpy(labelled: Labelled, { kind }: Output): Generator<Uint8Array> {
  const { grid, order, labels } = labelled;
  yield npyHeader(kind === 'labels' ? '<i4' : '<f8', [
    ...grid.size.toReversed(),
    ...(order > 1 ? [order] : []),
  ]);
  if (kind === 'labels') yield bytesOf(labels);
  else for (const piece of distancePieces(labelled)) yield bytesOf(piece);
}

export function asPixels(labelled: Labelled, { kind }: Output): Uint8ClampedArray {
  if (kind === 'labels') return paintLabels(labelled.labels);
  const distances = new Float64Array(labelled.labels.length);
  distanceReader(labelled)(0, distances);
  return paintRamp(distances, [0, finiteRange(distances)[1]], 8);
}
