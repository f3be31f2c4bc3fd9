/** What a table's samples mean to a grid: which values are resampled, and what the results are called. */
import { AXIS_NAMES } from '../../core/label/grid.js';
import { areEightBitLevels, levelsToLight } from '../../core/resample/paint.js';
import type { TableSamples } from '../../formats/table/samples.js';

/** For a picture, 8-bit colours are averaged as light. Undefined for any other values, which stay as they are. */
export function lightOf({ values, valueNames }: TableSamples): Float64Array | undefined {
  return values && valueNames.length === 3 && areEightBitLevels(values) ? levelsToLight(values) : undefined;
}

/** The coordinates' names, and then the values'. A column that has only a number is given a name. */
export function namesOf({ coordNames, values, valueNames }: TableSamples): string[] {
  return [
    ...coordNames.map((name, axis) => (/^\d+$/.test(name) ? (AXIS_NAMES[axis] ?? name) : name)),
    ...(values ? valueNames.map((name) => name.replace(/^\d+$/, 'column $&')) : ['density']),
  ];
}
