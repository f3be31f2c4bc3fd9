/** How near the quality that `voronette pngquant` reckons is to the one that pngquant reports for as many colours. */
import { join } from 'node:path';
import { corpus, execute, mean, printTable, SCRATCH, VORONETTE } from './harness.js';

export function run(): void {
  // The scale was fitted to the photos with odd numbers and to the graphics.
  const sets = {
    'photos not used for fitting': corpus('photos').filter((_, at) => at % 2 === 1),
    graphics: corpus('graphics'),
  };
  const rows = Object.entries(sets).map(([name, files]) => {
    const gaps = files.flatMap((file) =>
      ['16', '64', '256'].map((colours) => {
        const call = [
          'pngquant',
          '-v',
          '-f',
          '-Q',
          '0-99',
          '-o',
          join(SCRATCH, 'quality.png'),
          colours,
          file,
        ];
        const [theirs, ours] = [call, [...VORONETTE, ...call]].map((command) =>
          Number(/\(Q=(\d+)\)/.exec(execute(command).stderr)?.[1]),
        );
        return ours - theirs;
      }),
    );
    return {
      Files: name,
      'Mean difference': mean(gaps).toFixed(1),
      'Mean size of it': mean(gaps.map(Math.abs)).toFixed(1),
      Largest: Math.max(...gaps.map(Math.abs)),
    };
  });
  printTable("Our quality less pngquant's, at 16, 64 and 256 colours", rows);
}
