import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitPlace, readPlace, writePlace } from '../../src/main/window-place.js';
import { scratch } from '../support/command.js';

const PLACE = { x: -20, y: 10, width: 1200, height: 800, maximized: true };
const STORED = '{"version":1,"x":-20,"y":10,"width":1200,"height":800,"maximized":true}\n';

test('a place is stored in format 1, and read back', () => {
  const here = scratch({ 'edited.json': `\ufeff${STORED}` });
  writePlace(here.path('new/window.json'), PLACE);
  expect(String(here.read('new/window.json'))).toBe(STORED);
  for (const name of ['new/window.json', 'edited.json']) expect(readPlace(here.path(name))).toEqual(PLACE);
});

test.each(['', 'null', STORED.slice(0, 30), STORED.replace(':1,', ':2,'), STORED.replace('1200', '"wide"')])(
  'a file that holds %j gives no place',
  (text) => expect(readPlace(scratch({ 'window.json': text }).path('window.json'))).toBeUndefined(),
);

test('wherever it was, the window lies wholly on one display, and then stays put', () => {
  const areas = [
    { x: 0, y: 25, width: 1366, height: 728 },
    { x: -2560, y: -300, width: 2560, height: 1440 },
  ];
  const number = fc.integer({ min: -4000, max: 4000 });
  const places = fc.record({ x: number, y: number, width: number, height: number, maximized: fc.boolean() });
  fc.assert(
    fc.property(places, (stored) => {
      const place = fitPlace(stored, areas, areas[0]);
      const holds = ({ x, y, width, height }) =>
        place.x >= x &&
        place.y >= y &&
        place.x + place.width <= x + width &&
        place.y + place.height <= y + height;
      expect([areas.some(holds), place.width >= 1024, place.height >= 700]).toEqual([true, true, true]);
      expect(fitPlace(place, areas, areas[0])).toEqual(place);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('on a display smaller than the window, its title bar stays in reach', () => {
  const area = { x: 0, y: 25, width: 800, height: 575 };
  expect(fitPlace(undefined, [area], area)).toMatchObject({ x: 0, y: 25, width: 1024, height: 700 });
});
