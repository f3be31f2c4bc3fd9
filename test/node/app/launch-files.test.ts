import { rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { expectOneLineError, scratch, startApp } from '../../support/command.js';

/** Starts `voronette app` on some paths. Gives the way to ask it for a file's name and text, and their count. */
async function serve(here, ...names) {
  const { address, stop } = await startApp(names.map(here.path));
  onTestFinished(stop);
  return async (query = '') => {
    const response = await fetch(`${address}launch${query}`);
    return [response.headers.get('X-File-Name'), await response.text(), response.headers.get('X-File-Count')];
  };
}

test('a lone file is served as it was at the start', async () => {
  const here = scratch({ 'my é.csv': 'text' });
  const ask = await serve(here, 'my é.csv');
  rmSync(here.path('my é.csv'));
  expect(await ask()).toEqual(['my%20%C3%A9.csv', 'text', '1']);
});

test('files and folders make one batch, which a missing file does not stop', async () => {
  const here = scratch({ 'z.png': 'z', 'in/a.png': 'a', 'in/deep/b.jpg': 'b', 'in/notes.txt': '' });
  const ask = await serve(here, 'z.png', 'missing.png', 'in', 'z.png');
  expect(await ask()).toEqual(['z.png', 'z', '3']);
  rmSync(here.path('in/a.png'));
  expect(await ask('?index=2')).toEqual(['in%2Fdeep%2Fb.jpg', 'b', '3']);
  for (const index of ['1', '3', '-1', 'length'])
    expect(await ask(`?index=${index}`)).toEqual([null, '', '3']);
});

test('with nothing to open, the command fails', () => {
  expectOneLineError(scratch().run('app missing.png --no-open --port 0'), 1, /missing\.png: no such file/);
});
