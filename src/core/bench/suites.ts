/** The papers' experiments, defined once for the command line and the app. */
import { reflections } from '../metric/chamfer/mask.js';
import { fareyMask } from '../metric/chamfer/farey.js';
import type { Request } from './measure.js';
import { outlineMask } from './outlines.js';
import { randomMask, randomSites } from './problems.js';

export interface Case {
  /** Cases of one series make one curve for each algorithm. */
  readonly series: string;
  /** The value of the suite's variable. */
  readonly x: number;
  request(): Request;
  /** The same problem from other seeds. The wrong cells are then the mean over all; the time is the first's. */
  redraws?(): Request[];
  /** The paper's own figure for each algorithm, in the suite's `publishedUnit`. */
  readonly published?: Readonly<Record<string, number>>;
}

export interface Suite {
  readonly name: string;
  readonly title: string;
  readonly variable: string;
  /** What its chart shows. */
  readonly shows: 'time' | 'time a cell' | 'errors';
  /** What the paper reports, in words. */
  readonly finding: string;
  readonly publishedUnit?: string;
  /** Ratios are to the first. */
  readonly algorithms: readonly string[];
  /** It runs only when asked for by its full name. */
  readonly extra?: boolean;
  cases(): Case[];
}

const GOTSMAN_SITES = [50, 100, 150, 200, 250, 300];
const RGB_CUBE = [256, 256, 256];
const ENVELOPE_RIVALS = ['envelope-deg3', 'envelope-ulogu', 'envelope-random', 'separable', 'auto'];
/** One lost site can cost a flood a hundred cells, so a single draw says little. */
const ERROR_SEEDS = 10;

function gotsman(
  name: string,
  table: number,
  size: number[],
  seconds: Record<string, number[]>,
  finding: string,
): Suite {
  return {
    name,
    title: `Gotsman and Lindenbaum, Table ${table}: random sites on ${size.join('×')}`,
    variable: 'sites',
    shows: 'time',
    finding,
    publishedUnit: 's on a SPARCstation 1',
    algorithms: ['hilbert', 'raster', 'locally-sorted', 'kd-tree', 'brute-force', 'box-prune', 'auto'],
    cases: (): Case[] =>
      ['l2', 'l1', 'linf'].flatMap((metric) =>
        GOTSMAN_SITES.map((sites, row) => ({
          series: metric,
          x: sites,
          request: (): Request => ({ size, sites: randomSites(size, sites), metric }),
          published:
            metric === 'l2'
              ? Object.fromEntries(Object.entries(seconds).map(([key, times]) => [key, times[row]]))
              : undefined,
        })),
      ),
  };
}

function millman(name: string, sides: number[], extra: boolean): Suite {
  return {
    name,
    title: 'Millman, Love, Chan and Snoeyink, Figure 6: time a pixel against density',
    variable: 'density',
    shows: 'time a cell',
    finding:
      'envelope-ulogu takes about 1.5 times as long as envelope-deg3, and envelope-random about 3 times as long again.',
    algorithms: ENVELOPE_RIVALS,
    extra,
    cases: (): Case[] =>
      sides.flatMap((side) =>
        [0.1, 0.2, 0.3, 0.4, 0.5].map((density) => ({
          series: `${side}²`,
          x: density,
          request: (): Request => ({
            size: [side, side],
            mask: randomMask([side, side], Math.round(density * side * side)),
          }),
        })),
      ),
  };
}

function onGrid(size: number[], counts: number[], seeds: number = 1): Case[] {
  return counts.map((sites) => {
    const draw = (seed: number): Request => ({ size, mask: randomMask(size, sites, seed) });
    return {
      series: size.join('×'),
      x: sites,
      request: (): Request => draw(1),
      redraws: (): Request[] => Array.from({ length: seeds - 1 }, (_, at) => draw(at + 2)),
    };
  });
}

export const SUITES: readonly Suite[] = [
  gotsman(
    'gotsman-2d',
    1,
    [256, 256],
    { hilbert: [2.1, 3.1, 3.9, 4.8, 5.4, 6.3], raster: [4.9, 8.1, 11.3, 14.5, 17.6, 20.6] },
    'The raster scan takes about 3 times as long as the Hilbert scan.',
  ),
  gotsman(
    'gotsman-3d',
    2,
    [32, 32, 32],
    {
      hilbert: [3.8, 5.9, 7.9, 9.3, 11.1, 12.8],
      raster: [8.8, 16.3, 23.4, 30.5, 39.5, 44.8],
      'locally-sorted': [8.1, 11.7, 14.4, 17.5, 20.3, 22.3],
    },
    'The raster scan takes up to 3.5 times as long as the Hilbert scan, and locally sorted search about twice as long.',
  ),
  {
    name: 'gotsman-256',
    title: "Gotsman and Lindenbaum's Table 2 on the whole RGB cube: random sites on 256×256×256",
    variable: 'sites',
    shows: 'time',
    finding: 'On 32×32×32, locally sorted search takes about twice as long as the Hilbert scan.',
    algorithms: ['hilbert', 'raster', 'locally-sorted', 'box-prune'],
    extra: true,
    cases: (): Case[] =>
      [50, 150, 300].map((sites) => ({
        series: 'l2',
        x: sites,
        request: (): Request => ({ size: RGB_CUBE, sites: randomSites(RGB_CUBE, sites) }),
      })),
  },
  {
    name: 'coeurjolly',
    title:
      'Coeurjolly and Sivignon, Figure 8: time against mask size, 2,048 sites on 2048×2048, one thread each',
    variable: 'steps in the mask',
    shows: 'time',
    finding:
      'The raster scan grows in proportion to the mask, and the separable algorithm with the square of its logarithm.',
    algorithms: ['separable', 'chamfer-scan', 'box-prune', 'auto'],
    cases: (): Case[] =>
      // Beyond order 11 the weights are too heavy for the scan on this grid.
      [1, 3, 6, 11].map((order) => ({
        series: 'Farey masks',
        x: fareyMask(order, 2).flatMap(reflections).length,
        request: (): Request => ({
          size: [2048, 2048],
          mask: randomMask([2048, 2048], 2048),
          metric: `chamfer:farey-${order}`,
          // The raster scan cannot use a second.
          threads: 1,
        }),
      })),
  },
  millman('millman', [512, 2048], false),
  millman('millman-8192', [8192], true),
  {
    name: 'millman-shapes',
    title:
      'Millman, Love, Chan and Snoeyink, Figure 7: time a pixel on the boundaries of shapes, here generated ones',
    variable: 'grid side',
    shows: 'time a cell',
    finding:
      'On 120 boundaries from the MPEG-7 shapes, the times a pixel are much as on the random sites of Figure 6.',
    algorithms: ENVELOPE_RIVALS,
    cases: (): Case[] =>
      [0, 4, 8].flatMap((limbs) =>
        [174, 324, 474, 624, 774].map((side) => ({
          series: `${limbs} limbs`,
          x: side,
          request: (): Request => ({ size: [side, side], mask: outlineMask(side, limbs, side) }),
        })),
      ),
  },
  {
    name: 'jfa-errors',
    title: `Rong and Tan, Figure 3: cells that jump flooding gets wrong on 512×512, the mean of ${ERROR_SEEDS} seeds`,
    variable: 'sites',
    shows: 'errors',
    finding: '1+jfa makes far fewer errors than jfa+1 at the same cost, and with few sites fewer than jfa+2.',
    algorithms: ['jfa', 'jfa+1', 'jfa+2', '1+jfa'],
    cases: (): Case[] => onGrid([512, 512], [300, 1000, 3000, 10_000], ERROR_SEEDS),
  },
  {
    name: 'jfa-speed',
    title: 'Rong and Tan, Figure 6: the time of jump flooding on 512×512',
    variable: 'sites',
    shows: 'time',
    finding:
      'Time hardly depends on the sites. On a GeForce 6800, jfa-half+2 ran at about 70 frames a second and jfa at 55.',
    publishedUnit: 'ms on a GeForce 6800',
    algorithms: ['jfa', 'jfa+1', 'jfa+2', '1+jfa', 'jfa-half', 'jfa-half+2', 'auto'],
    cases: (): Case[] =>
      onGrid([512, 512], [100, 1000, 10_000]).map((one) => ({
        ...one,
        published: { jfa: 18.2, 'jfa-half+2': 14.3 },
      })),
  },
  {
    name: 'jfa-3d',
    title: `Rong and Tan, Figure 7: errors in 3D, on 64³ where the paper has 512³, the mean of ${ERROR_SEEDS} seeds`,
    variable: 'sites',
    shows: 'errors',
    finding: 'Slice by slice makes more errors than true 3D flooding, and with 1+jfa about as few.',
    algorithms: ['jfa', 'jfa-slices', '1+jfa-slices'],
    cases: (): Case[] => onGrid([64, 64, 64], [100, 300, 1000, 3000], ERROR_SEEDS),
  },
  {
    name: 'limit',
    title: "Gotsman and Lindenbaum's limit parameter, for 300 random sites",
    variable: 'limit',
    shows: 'time',
    finding: 'The best limit was 35 for hilbert and 180 for raster in 2D, and 100 and 140 in 3D.',
    algorithms: ['hilbert', 'raster'],
    extra: true,
    cases: (): Case[] =>
      [
        [256, 256],
        [32, 32, 32],
      ].flatMap((size) =>
        [6, 9, 13, 18, 25, 35, 50, 70, 100, 140, 200].map((limit) => ({
          series: size.join('×'),
          x: limit,
          request: (): Request => ({ size, sites: randomSites(size, 300), limit }),
        })),
      ),
  },
];
