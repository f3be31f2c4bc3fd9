/** Colours for numbers and for labels, laid out in Oklab so that equal steps look equal. */
import { packColour } from '../image.js';
import { scramble } from '../random.js';
import { invert, multiply } from './matrix.js';
import { OKLAB_FROM_RESPONSES, SPACES } from './spaces.js';
import { fromLinear } from './srgb.js';

const TO_RESPONSES = invert(OKLAB_FROM_RESPONSES);
const TO_LIGHT = invert(SPACES.oklab.toResponses);

/** sRGB from 0 to 1. */
function fromOklch(lightness: number, chroma: number, degrees: number): number[] {
  const hue = (degrees * Math.PI) / 180;
  const responses = multiply(TO_RESPONSES, [lightness, chroma * Math.cos(hue), chroma * Math.sin(hue)]);
  return multiply(
    TO_LIGHT,
    responses.map((response) => response ** 3),
  ).map((light) => fromLinear(Math.min(1, Math.max(0, light))));
}

/** From deep violet through blue and green to yellow, with lightness rising evenly; `at` runs from 0 to 1. */
export function rampColour(at: number): number[] {
  // The gamut is narrowest around teal.
  const chroma = 0.09 + 0.42 * Math.min(0.22, (at - 0.4) ** 2 * (at < 0.4 ? 0.5 : 0.9));
  return fromOklch(0.27 + 0.66 * at, chroma, 305 - 200 * at);
}

/** From deep blue through near white, at one half, to deep red; the two sides are equally light. */
export function divergingColour(at: number): number[] {
  const away = Math.abs(2 * at - 1);
  return fromOklch(
    0.96 - 0.56 * away,
    0.15 * Math.sin(1.9 * away),
    at < 0.5 ? 235 + 25 * away : 55 - 35 * away,
  );
}

/** From near black through red and orange to pale yellow, as a glowing body goes. */
function heatColour(at: number): number[] {
  return fromOklch(0.12 + 0.86 * at, 0.03 + 0.16 * Math.sin(Math.PI * at ** 0.95), 320 + 140 * at ** 0.9);
}

export type ColourMap = (at: number) => number[];

export const COLOUR_MAPS = {
  ramp: rampColour,
  heat: heatColour,
  grey: (at: number): number[] => [at, at, at],
  diverging: divergingColour,
};

export type ColourMapName = keyof typeof COLOUR_MAPS;

/** `steps` colours of a map, three channels each, from 0 to `top`. */
export function rampTable(steps: number, top: number, map: ColourMap = rampColour): Uint16Array {
  const table = new Uint16Array(3 * steps);
  for (let step = 0; step < steps; step++)
    table.set(
      map(step / (steps - 1)).map((level) => Math.round(level * top)),
      3 * step,
    );
  return table;
}

let cellColours: Int32Array | undefined;

/** Soft packed colours, for `cellColour` and the shader that does the same. */
export function cellColourTable(): Int32Array {
  return (cellColours ??= Int32Array.from({ length: 1024 }, (_, at) => {
    const [red, green, blue] = fromOklch(
      0.6 + 0.1 * (at & 3),
      0.115 - 0.018 * (at & 3),
      (at * 360) / 1024,
    ).map((level) => Math.round(255 * level));
    return packColour(red, green, blue, 255);
  }));
}

/** Neighbouring labels get unrelated colours. */
export function cellColour(table: Int32Array, label: number): number {
  return table[scramble(label + 1) & 1023];
}
