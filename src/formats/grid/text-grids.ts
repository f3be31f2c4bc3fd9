/** Fields as text. */
import type { Field } from '../../core/resample/resample.js';
import { csvLine } from '../csv.js';

/** A row for each cell: its centre and its values. No answer is an empty field. */
export function* csvGrid(
  { size, bounds, yAxis, values, channels }: Field,
  names: readonly string[],
): Generator<string> {
  yield csvLine(names);
  const centre = (axis: number, index: number): number => {
    const step = axis === 1 && yAxis === 'up' ? size[1] - 1 - index : index;
    return bounds[2 * axis] + ((step + 0.5) * (bounds[2 * axis + 1] - bounds[2 * axis])) / size[axis];
  };
  const across = Array.from({ length: size[0] }, (_, x) => String(centre(0, x)));
  for (let row = 0, at = 0; at < values.length; row++) {
    let others = '';
    for (let axis = 1, rest = row; axis < size.length; rest = Math.floor(rest / size[axis++]))
      others += `,${centre(axis, rest % size[axis])}`;
    let text = '';
    for (const x of across) {
      text += x + others;
      for (let k = 0; k < channels; k++, at++) text += Number.isNaN(values[at]) ? ',' : `,${values[at]}`;
      text += '\n';
    }
    yield text;
  }
}

export function hasSquareCells({ size, bounds }: Field): boolean {
  return Math.abs(((bounds[1] - bounds[0]) * size[1]) / ((bounds[3] - bounds[2]) * size[0]) - 1) < 1e-9;
}

/** The format fixes north at the top, whatever the field's own y axis. Oblong cells take GDAL's `dx` and `dy`. */
export function* esriGrid(field: Field): Generator<string> {
  const {
    size: [width, height],
    bounds: [west, east, south, north],
    yAxis,
    values,
  } = field;
  let noData = -9999;
  while (values.includes(noData)) noData = noData * 10 - 9;
  const across = (east - west) / width;
  const cell = hasSquareCells(field) ? `cellsize ${across}` : `dx ${across}\ndy ${(north - south) / height}`;
  yield `ncols ${width}\nnrows ${height}\nxllcorner ${west}\nyllcorner ${south}\n${cell}\nNODATA_value ${noData}\n`;
  for (let line = 0; line < height; line++) {
    const row = yAxis === 'up' ? line : height - 1 - line;
    yield `${Array.from(values.subarray(row * width, (row + 1) * width), (value) => (Number.isNaN(value) ? noData : value)).join(' ')}\n`;
  }
}
