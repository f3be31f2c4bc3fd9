/** Colour spaces that are named by the code points of ITU-T H.273: a PNG's cICP chunk, and an AVIF's nclx box. */
import { DISPLAY_P3, SRGB, toSrgbMatrix, type Chromaticities } from '../../core/colour/primaries.js';
import { LUMINANCE, toLinear } from '../../core/colour/srgb.js';
import { LIGHT_STEPS, levelTable } from '../../core/reduce/canvas/light.js';
import { viewOf } from '../scalars.js';
import type { Note } from './picture.js';

export interface CodePoints {
  readonly primaries: number;
  readonly transfer: number;
  /** Levels run from 16 to 235. */
  readonly isNarrow?: boolean;
}

const D65 = [0.3127, 0.329];
const SMPTE_C = [...D65, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07];
const PRIMARIES: Partial<Record<number, Chromaticities>> = {
  1: SRGB,
  2: SRGB,
  4: [0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  5: [...D65, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: SMPTE_C,
  7: SMPTE_C,
  9: [...D65, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  11: [0.314, 0.351, ...DISPLAY_P3.slice(2)],
  12: DISPLAY_P3,
};

const [PQ, HLG] = [16, 18];
/** Unspecified, sRGB's own, and the curves of video cameras, which viewers show by sRGB's. */
const AS_SRGB = [1, 2, 6, 13, 14, 15];
/** In candelas a square metre, by ITU-R BT.2408. */
const HDR_WHITE = 203;

/** From a level to light, with 1 for the white of paper. */
const TRANSFERS: Partial<Record<number, (level: number) => number>> = {
  ...Object.fromEntries(AS_SRGB.map((code) => [code, toLinear])),
  4: (level) => level ** 2.2,
  5: (level) => level ** 2.8,
  8: (level) => level,
  [PQ]: (level) => {
    const root = level ** (1 / 78.84375);
    return (
      (10000 / HDR_WHITE) *
      (Math.max(0, root - 0.8359375) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125)
    );
  },
  [HLG]: (level) => {
    const scene =
      level <= 0.5 ? (level * level) / 3 : (Math.exp((level - 0.55991073) / 0.17883277) + 0.28466892) / 12;
    return (1000 / HDR_WHITE) * scene ** 1.2;
  },
};

/** Undefined if they say no more than sRGB. */
function unlessSrgb(points: CodePoints): CodePoints | undefined {
  return PRIMARIES[points.primaries] === SRGB && AS_SRGB.includes(points.transfer) && !points.isNarrow
    ? undefined
    : points;
}

export function codePointsOfPng(chunks: readonly Note[]): CodePoints | undefined {
  const data = chunks.find(({ type, data }) => type === 'cICP' && data.length === 4)?.data;
  return data && unlessSrgb({ primaries: data[0], transfer: data[1], isNarrow: data[3] === 0 });
}

/** The contents of the boxes of one type. */
function boxesIn(bytes: Uint8Array, type: string): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let at = 0, size; at + 8 <= bytes.length && (size = viewOf(bytes).getUint32(at)) >= 8; at += size) {
    if (String.fromCharCode(...bytes.subarray(at + 4, at + 8)) === type)
      found.push(bytes.subarray(at + 8, at + size));
  }
  return found;
}

/** The first that the file has is the main picture's. Its decoder has seen to the range. */
export function codePointsOfAvif(file: Uint8Array): CodePoints | undefined {
  const start = boxesIn(file, 'meta').map((meta) => meta.subarray(4));
  const box = ['iprp', 'ipco', 'colr']
    .reduce((boxes, type) => boxes.flatMap((one) => boxesIn(one, type)), start)
    .find((colour) => colour.length >= 8 && String.fromCharCode(...colour.subarray(0, 4)) === 'nclx');
  return box && unlessSrgb({ primaries: viewOf(box).getUint16(4), transfer: viewOf(box).getUint16(6) });
}

/** How far, in linear light, a colour must lie outside sRGB to count as clipped. */
export const GAMUT_MARGIN = 0.03;

export const gamutWarnings = (share: number): string[] =>
  share === 0
    ? []
    : [`about ${Math.ceil(100 * share)}% of its pixels lie outside the sRGB gamut, and were clipped to it`];

/** Above this luminance an HDR picture's tones are pressed into what room is left. */
const KNEE = 0.6;

/** `samples` are RGBA, of 8 or 16 bits. */
export function toSrgb(
  samples: Uint8Array | Uint16Array,
  { primaries, transfer, isNarrow }: CodePoints,
): { data: Uint8Array; warnings: string[] } {
  const [points, decode] = [PRIMARIES[primaries], TRANSFERS[transfer]];
  const top = samples instanceof Uint16Array ? 65535 : 255;
  const lights = new Float32Array(top + 1).map((_, sample) =>
    (decode ?? toLinear)(
      isNarrow ? Math.min(1, Math.max(0, ((256 * sample) / (top + 1) - 16) / 219)) : sample / top,
    ),
  );
  const matrix = toSrgbMatrix(points ?? SRGB).flat();
  const isHdr = transfer === PQ || transfer === HLG;
  const [levels, data, light] = [levelTable(), new Uint8Array(samples.length), new Float64Array(3)];
  let clipped = 0;
  for (let at = 0; at < data.length; at += 4) {
    let luminance = 0;
    for (let channel = 0; channel < 3; channel++) {
      light[channel] = 0;
      for (let from = 0; from < 3; from++)
        light[channel] += matrix[3 * channel + from] * lights[samples[at + from]];
      luminance += LUMINANCE[channel] * light[channel];
    }
    const above = isHdr ? (luminance - KNEE) / (1 - KNEE) : 0;
    const scale = above > 0 ? (KNEE + ((1 - KNEE) * above) / (1 + above)) / luminance : 1;
    let beyond = 0;
    for (let channel = 0; channel < 3; channel++) {
      const value = scale * light[channel];
      if (Math.abs(value - 0.5) > 0.5 + GAMUT_MARGIN) beyond = 1;
      data[at + channel] = levels[(Math.min(1, Math.max(0, value)) * LIGHT_STEPS + 0.5) | 0];
    }
    data[at + 3] = (255 * samples[at + 3]) / top + 0.5;
    clipped += beyond;
  }
  const warnings = isHdr
    ? [
        `it is an HDR picture (${transfer === PQ ? 'PQ' : 'HLG'}), so its highlights were compressed into sRGB's range`,
      ]
    : gamutWarnings((4 * clipped) / data.length);
  if (!points || !decode)
    warnings.push(
      `its ${points ? `transfer function (code ${transfer}) is` : `primaries (code ${primaries}) are`} unsupported, and sRGB's were taken instead`,
    );
  return { data, warnings };
}
