import { checkNumber, refuse } from '../check.js';
import { chamferMetric } from './chamfer/chamfer.js';
import { fareyMask } from './chamfer/farey.js';
import { maskFromRows, maskFromWeights } from './chamfer/mask.js';
import { L1, L2, LINF, type Metric } from './metric.js';

/**
 * `l2`, `l1`, `linf`, `lp:P`, `chamfer:3-4`, `chamfer:5-7-11`, `chamfer:3-4-5`, `chamfer:farey-N` or
 * `sequence:1,2`; or a chamfer mask of your own, each row a vector followed by its weight.
 */
export type MetricOption = string | { chamfer: readonly (readonly number[])[] };

const MAX_POWER = 1000;
const WEIGHTS = /^chamfer:(\d+(?:-\d+)*)$/;
const FAREY = /^chamfer:farey-(\d+)$/;

/** The FILE of `chamfer:FILE`, which it is the caller's business to read. */
export function maskFileOf(text: string): string | undefined {
  return WEIGHTS.test(text) || FAREY.test(text) ? undefined : /^chamfer:(.+)$/.exec(text)?.[1];
}

export function parseMetric(option: MetricOption, dimensions: number): Metric {
  if (typeof option !== 'string') {
    if (!Array.isArray(option?.chamfer)) refuse('metric', 'a name or { chamfer: rows }', option);
    return chamferMetric('the chamfer mask', maskFromRows(option.chamfer, dimensions));
  }
  const named = [L2, L1, LINF].find(({ name }) => name === option);
  if (named) return named;

  let match: RegExpExecArray | null;
  if ((match = /^lp:(\d+(?:\.\d+)?)$/.exec(option))) {
    const power = checkNumber('the P of lp:P', Number(match[1]), 1, MAX_POWER);
    return [L1, L2].find((metric) => metric.power === power) ?? { family: 'lp', name: option, power };
  }
  if ((match = WEIGHTS.exec(option))) {
    return chamferMetric(option, maskFromWeights(match[1].split('-').map(Number), dimensions));
  }
  if ((match = FAREY.exec(option))) return chamferMetric(option, fareyMask(Number(match[1]), dimensions));
  if ((match = /^sequence:([1-9]\d*(?:,[1-9]\d*)*)$/.exec(option))) {
    return { family: 'sequence', name: option, steps: match[1].split(',').map(Number) };
  }
  return refuse(
    'metric',
    'l2, l1, linf, lp:P, chamfer:3-4 (or other weights), chamfer:farey-N or sequence:1,2',
    option,
  );
}
