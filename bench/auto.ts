/** How near `auto` comes to the fastest exact algorithm, on problems of many shapes. */
import { interleave, type Request } from '../src/core/bench/measure.js';
import { clusteredSites, randomMask, randomSites } from '../src/core/bench/problems.js';
import { library, printTable, timed } from './harness.js';
import { MASKS, SITES } from './shapes.js';

const RIVALS = [
  'hilbert',
  'locally-sorted',
  'kd-tree',
  'separable',
  'envelope-deg3',
  'envelope-ulogu',
  'box-prune',
  'chamfer-scan',
  'wavefront',
];

/** Algorithms are given up on once they take this many times as long as `auto`. */
const HOPELESS = 2;

function* problems(): Generator<[string, Request]> {
  const make = {
    mask: randomMask,
    sites: randomSites,
    clustered: clusteredSites,
    circle: SITES['circle or sphere'],
    ring: MASKS['ring or shell'],
    solid: MASKS.solid,
  };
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
      const input = make[kind](size, count);
      yield [name, { size, [input instanceof Uint8Array ? 'mask' : 'sites']: input, ...options }];
    }
  };
  const [square, small, cube] = [
    [1024, 1024],
    [256, 256],
    [64, 64, 64],
  ];
  yield* family(square, 'mask', [16, 512, 4000, 100_000]);
  yield* family([128, 128, 128], 'mask', [32, 2000]);
  for (const size of [square, cube]) {
    for (const kind of ['ring', 'solid'] as const) yield* family(size, kind, [1]);
    yield* family(size, 'clustered', [100_000]);
    yield* family(size, 'circle', [2000]);
  }
  yield* family(small, 'sites', [6000, 60_000, 600_000]);
  yield* family(cube, 'sites', [80, 3000, 120_000]);
  yield* family([6, 6, 6, 6, 6, 6], 'sites', [20, 1000]);
  yield* family(square, 'mask', [500, 300_000], { spacing: 0.1 });
  yield* family(square, 'mask', [500, 300_000], { periodic: true });
  for (const metric of ['l1', 'linf', 'lp:3', 'chamfer:5-7-11', 'sequence:1,2']) {
    yield* family(small, 'mask', [10, 1000], { metric });
    yield* family(small, 'ring', [1], { metric });
    yield* family(small, 'sites', [70, 10_000], { metric });
  }
  for (const metric of ['l1', 'linf', 'chamfer:3-4-5']) yield* family(cube, 'mask', [10, 3000], { metric });
  yield* family(small, 'sites', [30, 10_000], { order: 4 });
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
        150,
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
  const lags = rows.map((row) => Number(row['Over the fastest']));
  const near = lags.filter((lag) => lag <= 1.3).length;
  printTable('In sum', [
    { Problems: rows.length, 'Within 1.3× of the fastest': near, 'At worst': `${Math.max(...lags)}×` },
  ]);
}
