/** `voronette resample` beside the SciPy scripts that do the same, file to file. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import {
  corpus,
  execute,
  median,
  printTable,
  PYTHON,
  ratio,
  requirePython,
  ROOT,
  SCRATCH,
  VORONETTE,
} from './harness.js';

const METHODS = ['nearest', 'linear', 'natural', 'area', 'idw'];
const PEERS: Partial<Record<string, string>> = {
  nearest: 'griddata',
  linear: 'griddata',
  idw: 'cKDTree and NumPy',
};
const ROUNDS = 3;

const at = (name: string): string => join(SCRATCH, `${name}.npy`);

/** Each run writes a new file, since we flush one that replaces another and NumPy does not. */
function timeOf(command: readonly string[]): number {
  rmSync(command[command.length - 1], { force: true });
  return execute(command).milliseconds;
}

export function run(): void {
  requirePython('scipy');
  const baja = corpus('samples').find((file) => file.includes('baja')) ?? '';
  const flags = ['--size', '2048x2048', '--y-axis', 'down'];
  const rounds = Array.from({ length: ROUNDS }, () =>
    METHODS.map((method) => [
      timeOf([...VORONETTE, 'resample', baja, ...flags, '--method', method, '-o', at(method)]),
      PEERS[method]
        ? timeOf([PYTHON, join(ROOT, 'bench/peers/griddata.py'), baja, '2048', method, at(`scipy-${method}`)])
        : NaN,
    ]),
  );
  const times = METHODS.map((_, row) => [0, 1].map((who) => median(rounds.map((round) => round[row][who]))));
  printTable(
    'The Baja soundings to 2048², file to file',
    METHODS.map((method, row) => {
      const [[ours, theirs], peer] = [times[row], PEERS[method]];
      return {
        Method: method,
        'Ours, ms': ours.toFixed(0),
        'Over our nearest': ratio(ours, times[0][0]),
        Peer: peer ?? '',
        'Its ms': peer ? theirs.toFixed(0) : '',
        'Peer over ours': peer ? ratio(theirs, ours) : '',
      };
    }),
  );
  for (const method of ['nearest', 'linear']) {
    const judge = [
      PYTHON,
      join(ROOT, 'bench/peers/ties.py'),
      baja,
      method,
      at(`scipy-${method}`),
      at(method),
    ];
    const [different, untied] = execute(judge).stdout.trim().split(' ');
    console.log(`\n${method} differs from SciPy at ${different} cells; ${untied} of them are not ties`);
  }
}
