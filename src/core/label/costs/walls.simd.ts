/**
 * Signed distances, in up to three axes. A cell's site in a line is that of a cell in its own run of one object, or else
 * the cell just beyond the run. What the cells past that wall offer costs more than the wall does, so they need not be
 * kept out: an ordinary pass is made, and then no cell may cost more than its walls.
 */
import { type Ints } from '../../runtime/portable.js';
import { runEnd } from '../algorithms/separable/mask/span.simd.js';
import { copyTail, NO_PATH, put, rowAt, rowBytes, width } from './field.simd.js';

/** Their rows are not padded. 0 where distances have no sign. */
export let objects: usize = 0;
/** A byte for each cell: 1 if its distance is negative. */
let inside: usize = 0;

export function openWalls(numbers: usize, mask: usize): void {
  objects = numbers;
  inside = mask;
}

export function objectsAt(row: i32): usize {
  return objects + ((<usize>row * width) << 2);
}

export function blankRow(row: i32): void {
  for (let at = rowAt(row), end = at + rowBytes; at < end; at += 16) v128.store(at, i32x4.splat(NO_PATH));
}

/** The first pass's step from another row, where a cell of another object is a site. */
export function stepAmongObjects(row: i32, fromRow: i32, step: i32): void {
  const steps = i32x4.splat(step);
  const at = rowAt(row);
  const from = rowAt(fromRow);
  const own = objectsAt(row);
  const other = objectsAt(fromRow);
  const end = rowBytes;
  let byte: usize = 0;
  do {
    const length = v128.and(v128.load(from + byte), i32x4.eq(v128.load(own + byte), v128.load(other + byte)));
    v128.store(at + byte, i32x4.min_s(v128.load(at + byte), i32x4.add(length, steps)));
  } while ((byte += 16) < end);
}

function lowerFour(at: usize, costs: usize): void {
  v128.store(at, i32x4.min_u(v128.load(at), v128.load(costs)));
}

/**
 * `squares` is the middle of the table of costs by gap. A wall's costs may spill into the runs further from it, whose own
 * walls are nearer, and up to three cells past each end of the line.
 */
export function lowerToWalls(line: usize, numbers: usize, side: i32, squares: usize): void {
  for (let first = 0; first < side;) {
    const end = runEnd(changetype<Ints>(numbers), first, side);
    if (first > 0)
      for (let x = first; x < end; x += 4) lowerFour(line + (x << 2), squares + ((x - first + 1) << 2));
    if (end < side)
      for (let x = end - 4; x > first - 4; x -= 4) lowerFour(line + (x << 2), squares + ((x - end) << 2));
    first = end;
  }
}

/** Writes a row's distances from its costs in `line`. `spare` has room for four. */
export function putSigned<Out>(row: i32, line: usize, target: usize, spare: usize): void {
  const cells = width;
  const mask = inside + <usize>row * cells;
  let x = 0;
  do {
    const to = select(target, spare, x + 4 <= cells);
    const signs = i32x4.shl(
      i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(mask + x))),
      31,
    );
    put<Out>(to, v128.load(line + (x << 2)), true);
    if (sizeof<Out>() == 4) v128.store(to, v128.or(v128.load(to), signs));
    else {
      const zero = i32x4.splat(0);
      v128.store(to, v128.or(v128.load(to), i32x4.shuffle(zero, signs, 0, 4, 1, 5)));
      v128.store(to, v128.or(v128.load(to, 16), i32x4.shuffle(zero, signs, 2, 6, 3, 7)), 16);
    }
    target += 4 * sizeof<Out>();
  } while ((x += 4) < cells);
  copyTail<Out>(target - 4 * sizeof<Out>(), spare, cells & 3);
}
