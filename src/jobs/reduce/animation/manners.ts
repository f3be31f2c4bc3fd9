/** How frames are mapped, and how readily a pixel is taken not to have changed. */
import { L2 } from '../../../core/metric/metric.js';
import { LEAST_THRIFT, MOST_THRIFT } from './search.js';
import type { Manner, Production } from './take.js';

/** Where no goal is set: low enough to cost little in score. */
const USUAL: Manner = { mapping: 'dictionary', thrift: 60, thorough: false, waver: 0, tolerance: 6 };
/** A lossy source's still areas waver by about this many levels. */
const WAVER = 3;
/** The tolerance, as a share of the thrift. The dictionary's search can also leave single pixels as they are. */
const TOLERANCES = { dictionary: 0.04, copies: 0.2 };

/** With the dither that was asked for, and no regard to bytes. */
export const plainManner = (waver: number): Manner => ({
  mapping: 'plain',
  thrift: 5,
  thorough: false,
  waver,
  tolerance: 0,
});

export function usualManner({ footage, colouring: { settings, palette }, options }: Production): Manner {
  const { dither, strength, mix, space, metric, cubeBits } = settings;
  const isUsualDither = dither === 'floyd' && strength === undefined && mix === 'light';
  const isUsualNearness = space === 'oklab' && metric === L2 && cubeBits === 8;
  if (options.format === 'gif' && !palette && isUsualDither && isUsualNearness) return USUAL;
  return plainManner(footage.survey.colours(256) ? 0 : WAVER);
}

export function thriftyManner({ colouring: { settings }, options }: Production, thrift: number): Manner {
  if (!settings.inks && !settings.fitTones) {
    const mapping = options.format === 'gif' ? 'dictionary' : 'copies';
    return { mapping, thrift, thorough: true, waver: 0, tolerance: TOLERANCES[mapping] * thrift };
  }
  // Only the plain mapping knows inks and tones, and it saves bytes by dithering less.
  const share = Math.log(MOST_THRIFT / thrift) / Math.log(MOST_THRIFT / LEAST_THRIFT);
  return { ...plainManner(WAVER), strength: Math.max(0, Math.min(1, share)) * (settings.strength ?? 1) };
}
