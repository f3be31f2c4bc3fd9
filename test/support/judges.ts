/** Other people's programs, as judges. A test that needs one is skipped where it is missing. */
import { spawnSync } from 'node:child_process';

export const PYTHON = process.env.VORONETTE_PYTHON ?? '/usr/bin/python3';

export const hasProgram = (program) => spawnSync(program, ['--version']).error === undefined;

/** Looks for the modules without loading them, which takes seconds. */
export const hasPython = (...modules) =>
  spawnSync(PYTHON, [
    '-c',
    'import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))',
    ...modules,
  ]).status === 0;

/** Runs a script that finds its input in `given`, and returns the JSON that it prints. NaN comes back as NaN. */
export function askPython(script, given = null, cwd = undefined) {
  const { status, stdout, stderr } = spawnSync(
    PYTHON,
    ['-c', `import json, sys\ngiven = json.load(sys.stdin)\n${script}`],
    {
      cwd,
      input: JSON.stringify(given),
      encoding: 'utf8',
      maxBuffer: 1e9,
      env: { ...process.env, OPENCV_IO_ENABLE_OPENEXR: '1' },
    },
  );
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout.replaceAll('NaN', '"NaN"') || 'null', (_, value) =>
    value === 'NaN' ? NaN : value,
  );
}
