/** Quantities as people read them. */

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB', 'PB', 'EB'];
  let value = bytes;
  let unit = 0;
  for (; value >= 999.5 && unit < units.length - 1; unit++) value /= 1000;
  return `${value.toFixed(unit > 0 && value < 99.95 ? 1 : 0)} ${units[unit]}`;
}

export function formatMilliseconds(milliseconds: number): string {
  if (milliseconds >= 999.5) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 9.95 ? 1 : 0)} ms`;
}

/** `3 sites`, `1 site`. */
export function formatCount(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** To about six figures, without trailing zeros. */
export function formatNumber(value: number, figures: number = 6): string {
  return String(Number(value.toPrecision(figures)));
}

/** `−62%` for a file that shrank by that much. Zero has no sign, and no file is said to have shrunk to nothing. */
export function formatSaving(before: number, after: number): string {
  const percent = Math.round((100 * Math.abs(after - before)) / before);
  if (percent === 0) return '0%';
  return after > before ? `+${percent}%` : `−${Math.min(99, percent)}%`;
}

/** Rounded down, so that a score that falls short of a quality never reads as if it did not. */
export const formatScore = (score: number): string => (Math.floor(10 * score) / 10).toFixed(1);
