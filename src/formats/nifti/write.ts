import type { GridStream } from '../grid/grid-stream.js';
import { widthOf } from '../samples.js';
import { DATATYPES, UNITS, writeFields, type Fields } from './header.js';

const ALIGNED = 2;
const LABEL_INTENT = 1002;

/** For a grid that came from no NIfTI: its axes are the world's. */
function placementOf({ geometry: { calibration }, origin = [] }: GridStream): Partial<Fields> {
  const axes = [0, 1, 2];
  const steps = axes.map((axis) => calibration?.spacing[axis] ?? 1);
  const qoffset = axes.map((axis) => origin[axis] ?? 0);
  return {
    pixdim: [1, ...steps, 1, 1, 1, 1],
    xyzt_units: [Math.max(0, UNITS.indexOf(calibration?.unit))],
    qform_code: [ALIGNED],
    sform_code: [ALIGNED],
    qoffset,
    srow: axes.flatMap((row) => [...axes.map((axis) => (axis === row ? steps[row] : 0)), qoffset[row]]),
  };
}

/** NIfTI-1, unless the mask was NIfTI-2 or a side is too long. Viewers colour a file that `holdsObjects` by object. */
export async function* niftiFile(grid: GridStream, holdsObjects: boolean): AsyncGenerator<Uint8Array> {
  const { size, type, geometry } = grid;
  const fields = {
    ...(geometry.nifti?.fields ?? placementOf(grid)),
    dim: [size.length, ...size, 1, 1, 1, 1, 1, 1].slice(0, 8),
    intent_code: [holdsObjects ? LABEL_INTENT : 0],
    datatype: [Number(Object.keys(DATATYPES).find((code) => DATATYPES[Number(code)] === type))],
    bitpix: [8 * widthOf(type)],
    scl_slope: [1],
  };
  yield writeFields(fields, size.some((side) => side >= 2 ** 15) ? 2 : (geometry.nifti?.version ?? 1));
  yield* grid.pieces;
}
