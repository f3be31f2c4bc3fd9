import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/set-up.js';
import { scratch } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';

/** Prints whether V8 refused each cache that it was offered. */
const SPY = `
  const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(...args) { super(...args); console.log('refused:', this.cachedDataRejected); }
  };`;

test('the command starts from the code cache, and gives the same file if that is cut short or missing', async () => {
  const here = scratch({ 'a.png': await toSharp(photo(40, 30)).png().toBuffer(), 'spy.cjs': SPY });
  mkdirSync(here.path('copy'));
  for (const part of ['bin', 'dist/node'])
    cpSync(join(ROOT, part), here.path(`copy/${part}`), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), here.path('copy/node_modules'), 'junction');
  function reduce() {
    const args = ['-r', './spy.cjs', 'copy/bin/voronette.js', 'reduce', 'a.png', '--force', '--threads', '1'];
    const printed = execFileSync(process.execPath, args, { cwd: here.path('.'), encoding: 'utf8' });
    return { verdicts: [...new Set(printed.match(/(?<=refused: )\w+/g))], bytes: here.read('a-reduced.png') };
  }
  const { verdicts, bytes } = reduce();
  expect(verdicts).toEqual(['false']);

  const cache = here.path(
    `copy/dist/node/${readdirSync(join(ROOT, 'dist/node')).find((name) => name.endsWith('.cache'))}`,
  );
  truncateSync(cache, 20_000);
  expect(reduce()).toEqual({ verdicts: expect.arrayContaining(['true']), bytes });
  rmSync(cache);
  expect(reduce()).toEqual({ verdicts: [], bytes });
});
