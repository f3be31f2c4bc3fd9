export type FloodMetric = 'l2' | 'l1' | 'linf';

export function lengthOf(metric: FloodMetric, x: number, y: number, z: number): number {
  if (metric === 'l2') return Math.sqrt(x * x + y * y + z * z);
  return metric === 'l1'
    ? Math.abs(x) + Math.abs(y) + Math.abs(z)
    : Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
}
