import { expect, test } from 'vitest';
import { pictureCloseness } from '../../../src/core/resample/paint.js';
import { SCENE_NAMES } from '../../../src/core/trace/scenes.js';
import { SAMPLER_NAMES, traceReference, traceSamples } from '../../../src/core/trace/trace.js';
import { resample } from '../../../src/library/index.js';
import { pool } from '../../../src/node/pool.js';

test.each(SAMPLER_NAMES)(
  '%s gives just the samples asked for, inside the picture, at any thread count',
  async (sampler) => {
    for (const samples of [1, 2, 77, 9001]) {
      const options = { scene: 'table', size: [90, 40], sampler, samples };
      const { coords, values } = await traceSamples(pool, { ...options, threads: 1 });
      expect(new Set(coords).size).toBe(2 * samples);
      expect(coords.filter((value, at) => !(value >= 0 && value < options.size[at % 2]))).toHaveLength(0);
      expect(values.filter((value) => !(value >= 0 && value < 100))).toHaveLength(0);
      expect(await traceSamples(pool, { ...options, threads: 2 })).toEqual({ coords, values });
    }
  },
);

test.each(SCENE_NAMES)(
  'on %s, adaptive with natural is 3 dB closer to the reference than random with nearest',
  async (scene) => {
    const size = [192, 144];
    const reference = await traceReference(pool, { scene, size });
    const closeness = async (sampler, method) => {
      const traced = await traceSamples(pool, { scene, size, sampler, samples: (192 * 144) / 4 });
      return pictureCloseness(
        await resample({ size, bounds: reference.bounds, method, ...traced }),
        reference,
      );
    };
    expect((await closeness('adaptive', 'natural')) - (await closeness('random', 'nearest'))).toBeGreaterThan(
      3,
    );
  },
);
