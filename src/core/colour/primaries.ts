/** From the linear light of another RGB space to that of sRGB. */
import { invert, multiply, type Matrix } from './matrix.js';

/** The x and y of white, red, green and blue. */
export type Chromaticities = readonly number[];

export const SRGB: Chromaticities = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
export const DISPLAY_P3: Chromaticities = [0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06];

const BRADFORD: Matrix = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];

const transpose = (matrix: Matrix): Matrix => [0, 1, 2].map((column) => matrix.map((row) => row[column]));

/** To the eye's three responses once it has adapted to the space's white, so that white gives (1, 1, 1). */
function toAdapted(points: Chromaticities): Matrix {
  const [white, ...primaries] = [0, 2, 4, 6].map((at) =>
    multiply(BRADFORD, [points[at], points[at + 1], 1 - points[at] - points[at + 1]]),
  );
  const columns = transpose(primaries);
  const strengths = multiply(invert(columns), white);
  return columns.map((row, response) =>
    row.map((value, primary) => (value * strengths[primary]) / white[response]),
  );
}

export function toSrgbMatrix(from: Chromaticities): Matrix {
  const back = invert(toAdapted(SRGB));
  return transpose(transpose(toAdapted(from)).map((column) => multiply(back, column)));
}
