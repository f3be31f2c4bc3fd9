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
