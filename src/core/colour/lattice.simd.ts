/** RGBA bytes to lattice points. The twin of `convertPlain` in colour/lattice.ts, which explains the tables. */

export function convertColours(
  mix: usize,
  curve: usize,
  matrix: usize,
  pixels: usize,
  points: usize,
  count: i32,
): void {
  const first = v128.load(matrix);
  const second = v128.load(matrix, 16);
  const third = v128.load(matrix, 32);
  const offset = v128.load(matrix, 48);
  const clear = v128.load(matrix, 64);

  for (let i = 0; i < count; i++) {
    const pixel = load<u32>(pixels + ((<usize>i) << 2));
    const red = v128.load(mix + ((pixel & 255) << 4));
    const green = v128.load(mix + (((pixel >> 8) & 255) << 4), 4096);
    const blue = v128.load(mix + (((pixel >> 16) & 255) << 4), 8192);
    const cones = i32x4.shr_u(i32x4.add(i32x4.add(red, green), blue), 8);

    const long = i32x4.splat(load<u16>(curve + (i32x4.extract_lane(cones, 0) << 1)));
    const medium = i32x4.splat(load<u16>(curve + (i32x4.extract_lane(cones, 1) << 1)));
    const short = i32x4.splat(load<u16>(curve + (i32x4.extract_lane(cones, 2) << 1)));
    let point = i32x4.add(offset, i32x4.mul(first, long));
    point = i32x4.add(point, i32x4.add(i32x4.mul(second, medium), i32x4.mul(third, short)));
    point = i32x4.shr_s(point, 16);

    const alpha = pixel >> 24;
    if (alpha != 255) {
      const scaled = i32x4.mul(i32x4.sub(point, clear), i32x4.splat(alpha * 257));
      point = i32x4.add(clear, i32x4.shr_s(i32x4.add(scaled, i32x4.splat(32768)), 16));
    }
    v128.store_lane<u64>(points + ((<usize>i) << 3), i16x8.narrow_i32x4_s(point, point), 0);
  }
}
