import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeSafely } from '../../src/node/files.js';
import { scratch } from '../support/command.js';

test('a write that fails midway leaves the old file and nothing else', async () => {
  const here = scratch({ 'a.txt': 'old' });
  function* failing() {
    yield 'new';
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  }
  await expect(writeSafely(here.path('a.txt'), failing(), true)).rejects.toThrow(/a\.txt: the disk is full/);
  expect([here.list(), String(here.read('a.txt'))]).toEqual([['a.txt'], 'old']);
});

test('a file that appears during the write is not replaced', async () => {
  const here = scratch();
  function* slow() {
    here.write('a.txt', 'theirs');
    yield 'ours';
  }
  await expect(writeSafely(here.path('a.txt'), slow(), false)).rejects.toThrow(/already exists/);
  expect([here.list(), String(here.read('a.txt'))]).toEqual([['a.txt'], 'theirs']);
});

test.skipIf(process.platform === 'win32')('replacing goes through a link and keeps the mode', async () => {
  const here = scratch({ 'real.txt': 'old' });
  chmodSync(here.path('real.txt'), 0o600);
  symlinkSync('real.txt', here.path('link.txt'));
  await writeSafely(here.path('link.txt'), 'new', true);
  expect(lstatSync(here.path('link.txt')).isSymbolicLink()).toBe(true);
  expect([String(here.read('real.txt')), statSync(here.path('real.txt')).mode & 0o777]).toEqual([
    'new',
    0o600,
  ]);
});
