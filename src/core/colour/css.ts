/** Colours as CSS writes them: in hex, by name, or by a function. One beyond sRGB is clipped to it. */
import names from 'color-name';
import { parseHexColour } from './hex.js';
import { invert, multiply } from './matrix.js';
import { DISPLAY_P3, SRGB, toSrgbMatrix } from './primaries.js';
import { OKLAB_FROM_RESPONSES, SPACES } from './spaces.js';
import { fromLinear, toLinear } from './srgb.js';

type Triple = readonly number[];

function fromHsl([hue, saturation, lightness]: Triple): Triple {
  const swing = (Math.max(0, saturation) / 100) * Math.min(lightness, 100 - lightness);
  return [0, 8, 4].map((phase) => {
    const turn = (((phase + hue / 30) % 12) + 12) % 12;
    return (lightness - swing * Math.max(-1, Math.min(turn - 3, 9 - turn, 1))) / 100;
  });
}

function fromHwb([hue, white, black]: Triple): Triple {
  const whole = Math.max(100, white + black);
  return fromHsl([hue, 100, 50]).map((pure) => (pure * (whole - white - black) + white) / whole);
}

function fromOklab(lab: Triple): Triple {
  const responses = multiply(invert(OKLAB_FROM_RESPONSES), lab).map((root) => root ** 3);
  return multiply(invert(SPACES.oklab.toResponses), responses).map(fromLinear);
}

/** CIE XYZ under D50, as a space whose primaries are X, Y and Z. */
const XYZ_D50 = [0.3457, 0.3585, 1, 0, 0, 1, 0, 0];

function fromLab([lightness, a, b]: Triple): Triple {
  const middle = (lightness + 16) / 116;
  const relative = [middle + a / 500, middle, middle - b / 200].map((root) =>
    root > 6 / 29 ? root ** 3 : (108 / 841) * (root - 4 / 29),
  );
  return multiply(toSrgbMatrix(XYZ_D50), relative).map(fromLinear);
}

function cartesian([lightness, chroma, hue]: Triple): Triple {
  return [lightness, chroma * Math.cos((hue * Math.PI) / 180), chroma * Math.sin((hue * Math.PI) / 180)];
}

const inSpace = (primaries: Triple) => (values: Triple) =>
  multiply(toSrgbMatrix(primaries), values.map(toLinear)).map(fromLinear);

/** For each function, what 100% is of each argument, and the way to sRGB from 0 to 1. */
const FUNCTIONS = new Map<string, [wholes: Triple, toSrgb: (values: Triple) => Triple]>([
  ['rgb', [[255, 255, 255], (levels) => levels.map((level) => level / 255)]],
  ['hsl', [[NaN, 100, 100], fromHsl]],
  ['hwb', [[NaN, 100, 100], fromHwb]],
  ['lab', [[100, 125, 125], fromLab]],
  ['lch', [[100, 150, NaN], (values) => fromLab(cartesian(values))]],
  ['oklab', [[1, 0.4, 0.4], fromOklab]],
  ['oklch', [[1, 0.4, NaN], (values) => fromOklab(cartesian(values))]],
  ['color srgb', [[1, 1, 1], inSpace(SRGB)]],
  ['color srgb-linear', [[1, 1, 1], (lights) => lights.map(fromLinear)]],
  ['color display-p3', [[1, 1, 1], inSpace(DISPLAY_P3)]],
]);

const DEGREES: Record<string, number> = { '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

function valueOf(word: string, whole: number): number {
  if (word === 'none') return 0;
  const [, digits, unit] =
    /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%|deg|grad|rad|turn|)$/.exec(word) ?? [];
  return Number(digits) * (unit === '%' ? whole / 100 : DEGREES[unit]);
}

function parseFunction(text: string): number[] | undefined {
  const [, name, list] = /^([a-z]+)\(([^()]*)\)$/.exec(text) ?? [];
  const words = list?.match(/[^\s,/]+/g)?.slice() ?? [];
  const known = FUNCTIONS.get(
    name === 'color' ? `color ${words.shift()}` : name?.replace(/(?<=rgb|hsl)a$/, ''),
  );
  if (!known || words.length < 3 || words.length > 4) return undefined;
  const [wholes, toSrgb] = known;
  const colour = [
    ...toSrgb(wholes.map((whole, at) => valueOf(words[at], whole))),
    valueOf(words[3] ?? '1', 1),
  ];
  if (colour.some(Number.isNaN)) return undefined;
  return colour.map((value) => Math.round(255 * Math.min(1, Math.max(0, value)) + 1e-9));
}

/** Red, green, blue and alpha; or undefined if the text is no colour, or one that depends on its place in a page. */
export function parseCssColour(given: string): number[] | undefined {
  const text = given.trim().toLowerCase();
  if (text === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(names, text)) return [...names[text], 255];
  return parseHexColour(text.replace(/^#(\w)(\w)(\w)(\w)$/, '$1$1$2$2$3$3$4$4')) ?? parseFunction(text);
}
