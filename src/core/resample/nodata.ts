/** Values that stand for no data: leaving out those that are named, and noticing those that are not. */
import { refuse } from '../check.js';
import { finiteRange } from '../colour/paint.js';
import { formatCount } from '../units.js';
import type { Samples } from './samples.js';

export function checkNodata(nodata: number | readonly number[] | undefined): number[] {
  const marks = typeof nodata === 'number' ? [nodata] : Array.from(nodata ?? []);
  if (!marks.every((mark) => typeof mark === 'number')) refuse('nodata', 'numbers', nodata);
  return marks;
}

/** A mark may have been stored as float32, and the huge ones are written with any number of figures. */
const matches = (value: number, mark: number): boolean =>
  value === mark ||
  value === Math.fround(mark) ||
  (Math.abs(mark) > 1e30 && Math.abs(value / mark - 1) < 1e-4);

/** Whether the value at a place is no data. Of a colour, a mark such as 0 or 255 must be in every channel. */
export function nodataTest(
  values: Float64Array,
  channels: number,
  marks: readonly number[],
): (at: number) => boolean {
  const isEverywhere = (start: number, mark: number): boolean =>
    matches(values[start], mark) && matches(values[start + 1], mark) && matches(values[start + 2], mark);
  return (at) => {
    for (const mark of marks) {
      if (!matches(values[at], mark)) continue;
      if (channels !== 3 || mark < 0 || mark > 65535 || isEverywhere(at - (at % 3), mark)) return true;
    }
    return false;
  };
}

export function withoutNodata(samples: Samples, marks: readonly number[]): Samples {
  const { coords, values, channels, count } = samples;
  if (!values || marks.length === 0) return samples;
  const isNodata = nodataTest(values, channels, marks);
  const isDropped = new Uint8Array(count);
  for (let at = 0; at < values.length; at++) if (isNodata(at)) isDropped[Math.floor(at / channels)] = 1;
  if (!isDropped.includes(1)) return samples;
  const left = isDropped.reduce((rest, flag) => rest - flag, count);
  const keep = (numbers: Float64Array): Float64Array => {
    const width = numbers.length / count;
    const kept = new Float64Array(left * width);
    for (let sample = 0, to = 0; sample < count; sample++)
      for (let k = 0; k < width && !isDropped[sample]; k++) kept[to++] = numbers[sample * width + k];
    return kept;
  };
  return { count: left, channels, coords: keep(coords), values: keep(values) };
}

/** Runs of nines, the ends of integer types, and what is huge beyond any measurement. */
const isUsualMark = (value: number): boolean =>
  Math.abs(value) >= 1e20 ||
  /^(-99+|999+|-8888|-32767|-32768|32767|65535|-214748364[78]|2147483647|4294967295)(\.9+|\.25)?$/.test(
    String(Number.isInteger(value) ? value : Number(value.toPrecision(7))),
  );

/** The usual marks at either end of a channel's values, if they stand well apart from the rest. */
function suspectsIn(values: Float64Array, channel: number, channels: number): number[] {
  let [low, high] = finiteRange(values, channel, channels);
  const suspects: number[] = [];
  while (suspects.length < 6 && low < high && (isUsualMark(low) || isUsualMark(high))) {
    const suspect = isUsualMark(low) && !(isUsualMark(high) && high > -low) ? low : high;
    let next = suspect === low ? high : low;
    for (let at = channel; at < values.length; at += channels) {
      const value = values[at];
      if (value > low && value < high && (suspect === low ? value < next : value > next)) next = value;
    }
    suspects.push(suspect);
    [low, high] = suspect === low ? [next, high] : [low, next];
  }
  return suspects.filter((suspect) => Math.max(low - suspect, suspect - high) > (high - low) / 4);
}

export function nodataWarnings(values: Float64Array, channels: number): string[] {
  const marks = new Set(Array.from({ length: channels }, (_, k) => suspectsIn(values, k, channels)).flat());
  if (marks.size === 0) return [];
  const count = values.reduce((sum, value) => sum + Number(marks.has(value)), 0);
  return [
    `${formatCount(count, 'value')} of ${[...marks].join(' or ')}, far from the rest, may stand for no data; if so, add --nodata ${[...marks].join()}`,
  ];
}
