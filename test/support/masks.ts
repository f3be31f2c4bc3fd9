/** Masks read in this process, and the Python packages that judge them. */
import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { readMask } from '../../src/formats/mask/read.js';
import { seekableOf } from '../../src/formats/seekable.js';
import { decoders } from '../../src/node/mask-decoders.js';

const PYTHON = '/usr/bin/python3';
const FIND = `import importlib.util as u; assert all(map(u.find_spec, ['tifffile', 'nibabel', 'scipy', 'skimage', 'PIL']))`;

export const hasJudges = spawnSync(PYTHON, ['-c', FIND]).status === 0;
export const hasLibtiff = spawnSync('tiffcp', ['-h']).error === undefined;

/** Runs a program in a scratch folder, with NumPy as `np`. Its failed assertions fail the test. */
export function python(here, program) {
  const { status, stdout, stderr } = here.exec(PYTHON, [
    '-W',
    'ignore',
    '-c',
    `import numpy as np\n${program}`,
  ]);
  expect(status, stderr).toBe(0);
  return stdout;
}

export function readStored(content, reading = {}) {
  const bytes = Buffer.from(content);
  return readMask([bytes], seekableOf(bytes), { ...decoders, checkSize: () => undefined, ...reading });
}
