import { expect, test } from 'vitest';
import { colourFinder, shareLattice, toPoints } from '../../../src/core/colour/lattice.js';
import { SPACE_NAMES } from '../../../src/core/colour/spaces.js';
import { packColour } from '../../../src/core/image.js';
import { scramble } from '../../../src/core/random.js';
import { pool } from '../../../src/node/pool.js';

function convert(space, colours, simd) {
  return pool.run({ simd }, async (job) => {
    const points = job.allocate(Int16Array, 4 * colours.length);
    toPoints(shareLattice(job, space), job.share(Int32Array, colours), points, job.thread);
    return points.slice();
  });
}

test.each(SPACE_NAMES)(
  'in %s, the kernel and the plain code agree, and every colour lands on the lattice',
  async (space) => {
    const corners = Array.from({ length: 16 }, (_, bits) =>
      packColour(...[1, 2, 4, 8].map((bit) => (bits & bit ? 255 : 0))),
    );
    const colours = [
      ...corners,
      ...Array.from({ length: 20000 }, (_, i) => scramble(i) | (i % 2 ? 0 : 255 << 24)),
    ];
    const points = await convert(space, colours, true);
    expect(points).toEqual(await convert(space, colours, false));
    expect(points.filter((value) => value < 0 || value > 2043)).toHaveLength(0);
  },
);

test.each(SPACE_NAMES)('in %s, every grey comes back from its point unchanged', async (space) => {
  const greys = Array.from({ length: 256 }, (_, level) => packColour(level, level, level, 255));
  const points = await convert(space, greys, true);
  expect(greys.map((_, i) => colourFinder(space)(points.subarray(4 * i)))).toEqual(greys);
});
