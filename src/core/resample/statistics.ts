/** One number for several. Each takes the first `count` of an array, which it may reorder; their order is no matter. */

function sort(numbers: Float64Array, count: number): void {
  if (count > 24) {
    numbers.subarray(0, count).sort();
    return;
  }
  for (let next = 1; next < count; next++) {
    const number = numbers[next];
    let at = next;
    for (; at > 0 && numbers[at - 1] > number; at--) numbers[at] = numbers[at - 1];
    numbers[at] = number;
  }
}

function median(numbers: Float64Array, count: number): number {
  sort(numbers, count);
  return count % 2 === 1 ? numbers[count >> 1] : numbers[count / 2 - 1] / 2 + numbers[count / 2] / 2;
}

function mean(numbers: Float64Array, count: number): number {
  const middle = median(numbers, count);
  let sum = 0;
  for (let at = 0; at < count; at++) sum += numbers[at] - middle;
  return middle + sum / count;
}

function extreme(numbers: Float64Array, count: number, sign: number): number {
  let best = numbers[0];
  for (let at = 1; at < count; at++) if (sign * numbers[at] > sign * best) best = numbers[at];
  return best;
}

export const STATISTICS = {
  mean,
  median,
  min: (numbers: Float64Array, count: number): number => extreme(numbers, count, -1),
  max: (numbers: Float64Array, count: number): number => extreme(numbers, count, 1),
};

export type StatisticName = keyof typeof STATISTICS;

export const isStatistic = (method: string): method is StatisticName => Object.hasOwn(STATISTICS, method);
