import { expect, onTestFinished, test, vi } from 'vitest';
import { Arrivals } from '../../src/main/arrivals.js';

function setUp() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const onBatch = vi.fn();
  return { onBatch, arrivals: new Arrivals(100, onBatch) };
}

test('paths that keep coming make one batch, of which the page is told once', async () => {
  const { arrivals, onBatch } = setUp();
  expect(await arrivals.take()).toEqual([]);
  arrivals.add(['a']);
  const batch = arrivals.take();
  for (const path of ['b', 'c', 'd']) {
    await vi.advanceTimersByTimeAsync(90);
    arrivals.add([path]);
  }
  await vi.advanceTimersByTimeAsync(100);
  expect(await batch).toEqual(['a', 'b', 'c', 'd']);
  expect(onBatch).toHaveBeenCalledTimes(1);
});

test('paths wait for a page that is slow to load, and those after it start a new batch', async () => {
  const { arrivals, onBatch } = setUp();
  async function add(...paths) {
    arrivals.add(paths);
    await vi.advanceTimersByTimeAsync(5000);
  }
  await add('a');
  await add('b');
  expect(await arrivals.take()).toEqual(['a', 'b']);
  await add();
  expect(onBatch).not.toHaveBeenCalled();
  await add('c');
  expect(await arrivals.take()).toEqual(['c']);
});
