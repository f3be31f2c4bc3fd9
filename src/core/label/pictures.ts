/** Labels and distances as RGBA pixels. Cells without an answer are transparent. */
import { cellColour, cellColourTable } from '../colour/maps.js';
import { NO_SITE } from './problem.js';

export function paintLabels(labels: Int32Array): Uint8ClampedArray {
  const table = cellColourTable();
  const pixels = new Int32Array(labels.length);
  for (let cell = 0; cell < labels.length; cell++)
    if (labels[cell] !== NO_SITE) pixels[cell] = cellColour(table, labels[cell]);
  return new Uint8ClampedArray(pixels.buffer);
}

/** By their values, so that an object has one colour in every slice. The background, 0, is transparent. */
export function paintObjects(values: Float64Array): Uint8ClampedArray {
  // A value that is no int32 still needs a number of its own to be coloured by.
  const numberOf = (value: number): number => (value ^ (value * 2 ** 16) ^ (value / 2 ** 32)) & 0x7fffffff;
  return paintLabels(
    new Int32Array(values.length).map((_, cell) => (values[cell] ? numberOf(values[cell]) : NO_SITE)),
  );
}
