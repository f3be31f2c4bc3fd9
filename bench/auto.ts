/** How near `auto` comes to the fastest exact algorithm, on problems of many shapes. */
import { interleave, type Request } from '../src/core/bench/measure.js';
import { clusteredSites, randomMask, randomSites } from '../src/core/bench/problems.js';
import { library, printTable, timed } from './harness.js';

const RIVALS = [
  'hilbert',
  'locally-sorted',
  'kd-tree',
  'separable',
  'envelope-deg3',
  'envelope-ulogu',
  'box-prune',
  'chamfer-scan',
];

/** Algorithms are given up on once they take this many times as long as `auto`. */
const HOPELESS = 4;

function* problems(): Generator<[string, Request]> {
  const make = { mask: randomMask, sites: randomSites, clustered: clusteredSites };
  const family = function* (
    size: number[],
    kind: keyof typeof make,
    counts: number[],
    options: Partial<Request> = {},
  ): Generator<[string, Request]> {
    for (const count of counts) {
      const name = [
        size.join('×'),
        `${count} ${kind}`,
        ...Object.entries(options).map((option) => option.join(' ')),
      ].join(', ');
      yield [name, { size, [kind === 'mask' ? 'mask' : 'sites']: make[kind](size, count), ...options }];
    }
  };
  const [square, small, cube] = [
    [2048, 2048],
    [768, 768],
    [96, 96, 96],
  ];
  yield* family(square, 'mask', [64, 2048, 16_000, 50_000, 400_000]);
  yield* family([256, 256, 256], 'mask', [256, 2048, 16_000]);
  yield* family(square, 'sites', [400_000]);
  yield* family(square, 'clustered', [400_000]);
  yield* family([256, 256], 'sites', [60_000, 600_000]);
  yield* family(cube, 'sites', [256, 10_000, 400_000]);
  yield* family([8, 8, 8, 8, 8, 8], 'sites', [20, 1000]);
  yield* family(small, 'mask', [300, 10_000, 200_000], { spacing: 0.1 });
  yield* family(small, 'mask', [300, 200_000], { periodic: true });
  for (const metric of ['l1', 'linf', 'lp:3', 'chamfer:5-7-11', 'chamfer:farey-8', 'sequence:1,2']) {
    yield* family(small, 'mask', [30, 600, 10_000, 100_000], { metric });
    yield* family(small, 'sites', [600, 100_000], { metric });
  }
  for (const metric of ['l1', 'linf', 'chamfer:3-4-5']) yield* family(cube, 'mask', [30, 10_000], { metric });
  yield* family(small, 'sites', [30, 1000, 10_000, 100_000], { order: 4 });
  yield* family(small, 'sites', [30, 10_000], { furthest: true });
}

export async function run(): Promise<void> {
  const { label } = await library();
  const rows = [];
  for (const [name, request] of problems()) {
    const { algorithm: picked } = await label(request);
    const patience = HOPELESS * (await timed(() => label(request))) + 30;
    const contenders = ['auto'];
    for (const algorithm of RIVALS.filter((rival) => rival !== picked)) {
      const finished = await label({
        ...request,
        algorithm,
        signal: AbortSignal.timeout(Math.ceil(patience)),
      }).catch(() => undefined);
      if (finished) contenders.push(algorithm);
    }
    const times = (
      await interleave(
        contenders.map((algorithm) => () => label({ ...request, algorithm })),
        300,
      )
    ).map(({ median }) => median);
    const best = Math.min(...times);
    const others = contenders.slice(1).map((algorithm, at) => `${algorithm} ${times[at + 1].toFixed(0)}`);
    rows.push({
      Problem: name,
      'auto picks': picked,
      ms: times[0].toFixed(0),
      'Over the fastest': (times[0] / best).toFixed(2),
      'Others, ms': others.join(', '),
    });
  }
  printTable('auto beside the other exact algorithms', rows);
}
