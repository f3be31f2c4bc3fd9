/** The window's size and place, kept in a file from one run to the next. */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Rectangle } from 'electron';
import { messageOf } from '../core/errors.js';

/** The rectangle is the window's when it is not maximised. */
export interface Place extends Rectangle {
  readonly maximized: boolean;
}

const VERSION = 1;
const USUAL_SIZE = { width: 1360, height: 860 };
export const LEAST_SIZE = { width: 1024, height: 700 };

/** Undefined if the file is missing, damaged or of another version. */
export function readPlace(path: string): Place | undefined {
  try {
    const stored = JSON.parse(new TextDecoder().decode(readFileSync(path))) as Place & { version: unknown };
    const { version, x, y, width, height, maximized } = stored;
    return version === VERSION && [x, y, width, height].every(Number.isSafeInteger)
      ? { x, y, width, height, maximized: maximized === true }
      : undefined;
  } catch {
    return undefined;
  }
}

/** Synchronous, since the app may end as soon as its window has closed. */
export function writePlace(path: string, place: Place): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.tmp`, `${JSON.stringify({ version: VERSION, ...place })}\n`);
    renameSync(`${path}.tmp`, path);
  } catch (error) {
    console.warn(`warning: the window's place was not stored: ${messageOf(error)}`);
  }
}

function sharedArea(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

/** If the two limits cross, the lower holds. */
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** Moves the window wholly onto the work area that shows most of it or, if none does, to the middle of `primary`. */
export function fitPlace(place: Place | undefined, areas: readonly Rectangle[], primary: Rectangle): Place {
  const [home] = place
    ? areas
        .filter((area) => sharedArea(area, place) > 0)
        .sort((a, b) => sharedArea(b, place) - sharedArea(a, place))
    : [];
  const area = home ?? primary;
  const width = clamp((place ?? USUAL_SIZE).width, LEAST_SIZE.width, area.width);
  const height = clamp((place ?? USUAL_SIZE).height, LEAST_SIZE.height, area.height);
  const [right, bottom] = [area.x + area.width - width, area.y + area.height - height];
  const { x, y } = place && home ? place : { x: (area.x + right) >> 1, y: (area.y + bottom) >> 1 };
  return {
    x: clamp(x, area.x, right),
    y: clamp(y, area.y, bottom),
    width,
    height,
    maximized: place?.maximized ?? false,
  };
}
