/** 3×3 matrices, as lists of rows. */

export type Matrix = readonly (readonly number[])[];

export const multiply = (matrix: Matrix, vector: readonly number[]): number[] =>
  matrix.map((row) => row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2]);

export function invert(matrix: Matrix): Matrix {
  const at = (row: number, column: number): number => matrix[row % 3][column % 3];
  const adjugate = [0, 1, 2].map((i) =>
    [0, 1, 2].map((j) => at(j + 1, i + 1) * at(j + 2, i + 2) - at(j + 1, i + 2) * at(j + 2, i + 1)),
  );
  const determinant = multiply(adjugate, [at(0, 0), at(1, 0), at(2, 0)])[0];
  return adjugate.map((row) => row.map((value) => value / determinant));
}
