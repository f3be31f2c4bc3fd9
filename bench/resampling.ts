/** `voronette resample` beside a SciPy script, its growth with the table, and how near it gets to a traced reference. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { METHOD_NAMES } from '../src/core/resample/options.js';
import { pictureCloseness } from '../src/core/resample/paint.js';
import type { Field } from '../src/core/resample/resample.js';
import { SCENE_NAMES } from '../src/core/trace/scenes.js';
import {
  corpus,
  execute,
  peakMegabytes,
  printTable,
  PYTHON,
  race,
  ratio,
  requirePython,
  ROOT,
  SCRATCH,
  VORONETTE,
} from './harness.js';

const at = (name: string): string => join(SCRATCH, name);
const resample = (table: string, size: string, output: string, ...flags: string[]): string[] => [
  ...VORONETTE,
  'resample',
  table,
  '--size',
  size,
  '-o',
  at(output),
  '--force',
  ...flags,
];

function againstScipy(): void {
  requirePython('scipy');
  const baja = corpus('samples').find((file) => file.includes('baja')) ?? '';
  const methods = ['nearest', 'natural', 'area', 'idw'];
  const [peer, ...ours] = race(
    [
      [PYTHON, join(ROOT, 'bench/peers/griddata.py'), baja, '2048', at('scipy.npy')],
      ...methods.map((method) =>
        resample(baja, '2048x2048', `${method}.npy`, '--y-axis', 'down', '--method', method),
      ),
    ],
    3,
  );
  const [different, untied] = execute([
    PYTHON,
    join(ROOT, 'bench/peers/ties.py'),
    baja,
    at('scipy.npy'),
    at('nearest.npy'),
  ])
    .stdout.trim()
    .split(' ');
  printTable(
    `The Baja soundings to 2048², file to file. nearest differs from SciPy at ${different} cells; ${untied} of them are not ties`,
    [
      {
        Program: 'SciPy griddata, nearest',
        ms: peer.toFixed(0),
        'SciPy over this': '',
        'This over our nearest': '',
      },
      ...methods.map((method, i) => ({
        Program: method,
        ms: ours[i].toFixed(0),
        'SciPy over this': ratio(peer, ours[i]),
        'This over our nearest': ratio(ours[i], ours[0]),
      })),
    ],
  );
}

function closeness(): void {
  const size = [512, 384];
  const load = (name: string): Field => {
    const values = new Float64Array(
      Uint8Array.from(readFileSync(at(name)).subarray(-24 * size[0] * size[1])).buffer,
    );
    return { size, channels: 3, values, bounds: [], yAxis: 'down' };
  };
  const rows = SCENE_NAMES.flatMap((scene) =>
    ['random', 'jittered', 'adaptive'].map((sampler, index) => {
      const reference = index === 0 ? ['--reference', at('reference.npy')] : [];
      execute([
        ...VORONETTE,
        'trace',
        '--scene',
        scene,
        '--size',
        size.join('x'),
        '--sampler',
        sampler,
        '-o',
        at('rays.csv'),
        '--force',
        ...reference,
      ]);
      const scores = ['nearest', 'area', 'natural', 'linear', 'idw'].map((method) => {
        execute(
          resample(
            at('rays.csv'),
            size.join('x'),
            'picture.npy',
            '--method',
            method,
            '--bounds',
            `0,${size[0]},0,${size[1]}`,
          ),
        );
        return [method, pictureCloseness(load('picture.npy'), load('reference.npy')).toFixed(1)];
      });
      return { Scene: scene, Sampler: sampler, ...Object.fromEntries(scores) };
    }),
  );
  printTable(
    `PSNR against the reference in dB, at ${size.join('×')} with a quarter as many samples as pixels`,
    rows,
  );
}

function growth(): void {
  const rows = [1e6, 1e7].flatMap((samples) => {
    execute([
      ...VORONETTE,
      'trace',
      '--size',
      '2048x2048',
      '--samples',
      String(samples),
      '--sampler',
      'random',
      '-o',
      at('rays.csv'),
      '--force',
    ]);
    return (samples === 1e6 ? METHOD_NAMES : ['nearest']).map((method) => {
      const started = performance.now();
      const megabytes = peakMegabytes(resample(at('rays.csv'), '2048x2048', 'large.npy', '--method', method));
      return {
        Rows: samples.toLocaleString('en'),
        Method: method,
        Seconds: ((performance.now() - started) / 1000).toFixed(1),
        'Peak, MB': megabytes.toFixed(0),
      };
    });
  });
  printTable('A CSV of five columns to 2048²', rows);
}

export function run(): void {
  closeness();
  growth();
  againstScipy();
}
