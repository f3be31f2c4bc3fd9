import { expect, test } from 'vitest';
import { Pool } from '../../../src/core/runtime/pool.js';
import { reduceImage } from '../../../src/core/reduce/reduce.js';
import { reduce } from '../../../src/library/index.js';
import { nodeHost } from '../../../src/node/pool.js';
import { ROOT, scratch } from '../../support/command.js';
import { photo } from '../../support/pictures.js';

const image = photo(400, 700);

test('progress rises to 1', async () => {
  const fractions = [];
  await reduce(image, { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('a job cancelled midway rejects with the reason, and the next one is unharmed', async () => {
  const expected = await reduce(image);
  const controller = new AbortController();
  const onProgress = (fraction) => fraction > 0.45 && controller.abort(new Error('enough'));
  await expect(reduce(image, { signal: controller.signal, onProgress })).rejects.toThrow('enough');
  expect(await reduce(image)).toEqual(expected);
});

test('jobs started together do not disturb each other', async () => {
  const together = await Promise.all([8, 64].map((colors) => reduce(image, { colors })));
  expect(together).toEqual([await reduce(image, { colors: 8 }), await reduce(image, { colors: 64 })]);
});

test('the caller does all the work if its workers never start', async () => {
  const startWorker = (_, onCrash) => ({ post: () => onCrash('no such script'), hold() {}, stop() {} });
  expect(await reduceImage(new Pool({ ...nodeHost, startWorker }), image, { threads: 3 })).toEqual(
    await reduce(image),
  );
});

test('a worker that dies with a chunk fails the job instead of hanging it', async () => {
  const startWorker = (onMessage, onCrash) => ({
    post(message) {
      if (message.kind === 'welcome') return onMessage({ kind: 'ready' });
      Atomics.add(message.next, 0, 1);
      setTimeout(() => onCrash('out of memory'));
    },
    hold() {},
    stop() {},
  });
  await expect(reduceImage(new Pool({ ...nodeHost, startWorker }), image, { threads: 2 })).rejects.toThrow(
    /out of memory/,
  );
});

test('idle workers let a program end', () => {
  const program = `import { reduce } from 'voronette';
    const data = Uint8Array.from({ length: 4e6 }, (_, at) => (at * at) >> 7);
    console.log((await reduce({ width: 1000, height: 1000, data }, { colors: 7, threads: 3 })).palette.length);`;
  expect(
    scratch().exec(process.execPath, ['--input-type=module', '-e', program], { cwd: ROOT }),
  ).toMatchObject({ status: 0, stdout: '28\n' });
});
