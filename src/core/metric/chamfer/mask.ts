/** Chamfer masks: the weighted steps from which paths are made. */
import { OptionError } from '../../errors.js';

export interface Step {
  readonly vector: readonly number[];
  readonly weight: number;
}

/** An axis-symmetric mask, given by its steps with no negative coordinate. The rest are their mirror images. */
export type Mask = readonly Step[];

const MAX_DIMENSIONS = 6;

export const formatVector = (vector: readonly number[]): string => `(${vector.join(', ')})`;

/** Every distinct reordering of a step's coordinates. */
export function permutations({ vector, weight }: Step): Step[] {
  if (vector.length <= 1) return [{ vector, weight }];
  return [...new Set(vector)].flatMap((first) =>
    permutations({ vector: vector.toSpliced(vector.indexOf(first), 1), weight }).map((rest) => ({
      vector: [first, ...rest.vector],
      weight,
    })),
  );
}

/** A step and its mirror images in the axes. */
export function reflections({ vector, weight }: Step): Step[] {
  let images: number[][] = [[]];
  for (const coordinate of vector) {
    const signed = coordinate === 0 ? [0] : [coordinate, -coordinate];
    images = images.flatMap((image) => signed.map((value) => [...image, value]));
  }
  return images.map((image) => ({ vector: image, weight }));
}

export function checkMaskDimensions(dimensions: number): void {
  if (dimensions > MAX_DIMENSIONS) {
    throw new OptionError(
      `chamfer metrics go up to ${MAX_DIMENSIONS} dimensions, and this grid has ${dimensions}`,
    );
  }
}

/**
 * Weights a-b-c… belong to the steps that change one, two, three… axes. The exception is the convention of
 * 5-7-11: a third and last weight of over twice the first belongs to the knight's move (2, 1).
 */
export function maskFromWeights(weights: readonly number[], dimensions: number): Mask {
  checkMaskDimensions(dimensions);
  const knight =
    weights.length === 3 && weights[2] > 2 * weights[0] && (dimensions < 3 || weights.join() === '5,7,11');
  const rows = weights.flatMap((weight, i): number[][] => {
    const head = knight && i === 2 ? [2, 1] : new Array<number>(i + 1).fill(1);
    return head.length > dimensions
      ? []
      : [[...head, ...new Array<number>(dimensions - head.length).fill(0), weight]];
  });
  return maskFromRows(rows, dimensions);
}

function stepFromRow(row: readonly number[], dimensions: number): Step {
  const vector = row.slice(0, -1);
  const weight = row[row.length - 1];
  const wrong = (cause: string): OptionError =>
    new OptionError(`the chamfer mask's row "${row.join(' ')}" ${cause}`);
  if (vector.length !== dimensions)
    throw wrong(`must be ${dimensions} coordinates, one an axis, and a weight`);
  if (!row.every(Number.isInteger)) throw wrong('must hold whole numbers');
  if (weight < 1 || weight > 1e9) throw wrong('must end in a weight from 1 to 1000000000');
  if (vector.every((coordinate) => coordinate === 0)) throw wrong('is a step that goes nowhere');
  return { vector, weight };
}

/**
 * Rows that all have x ≥ y ≥ z ≥ 0 are generators, and stand for all their reorderings and mirror images. Other
 * rows without a negative number stand for their mirror images. A list with a negative number is taken as it is,
 * each step with its opposite, and must be symmetric in every axis by itself.
 */
export function maskFromRows(rows: readonly (readonly number[])[], dimensions: number): Mask {
  checkMaskDimensions(dimensions);
  const listed = rows.map((row) => stepFromRow(row, dimensions));
  const inOrthant = ({ vector }: Step): boolean => vector.every((coordinate) => coordinate >= 0);
  const descending = ({ vector }: Step): boolean =>
    vector.every((value, axis) => value >= (vector[axis + 1] ?? 0));

  let steps: Step[];
  if (listed.every(descending)) steps = listed.flatMap(permutations).flatMap(reflections);
  else if (listed.every(inOrthant)) steps = listed.flatMap(reflections);
  else steps = listed.flatMap((step) => [step, { ...step, vector: step.vector.map((value) => 0 - value) }]);

  const byVector = new Map<string, Step>();
  for (const step of steps) {
    const key = formatVector(step.vector);
    const other = byVector.get(key)?.weight ?? step.weight;
    if (other !== step.weight) {
      throw new OptionError(
        `the chamfer mask gives the step ${key} two weights, ${other} and ${step.weight}`,
      );
    }
    byVector.set(key, step);
  }
  for (const [key, { vector, weight }] of byVector) {
    vector.forEach((coordinate, axis) => {
      const image = formatVector(vector.with(axis, 0 - coordinate));
      const found = byVector.get(image)?.weight;
      if (found === weight) return;
      const fault = found === undefined ? 'is missing' : `weighs ${found}`;
      throw new OptionError(
        `the chamfer mask is not axis-symmetric: ${key} weighs ${weight}, and its mirror image ${image} ${fault}`,
      );
    });
  }
  return [...byVector.values()].filter(inOrthant);
}
