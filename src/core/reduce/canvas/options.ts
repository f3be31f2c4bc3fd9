/** The options that settle a picture's size and backdrop before it is reduced. */
import { refuse } from '../../check.js';
import { parseCssColour } from '../../colour/css.js';
import { settle, type Declarations, type Given } from '../../declarations.js';
import { OptionError } from '../../errors.js';

export const CANVAS_OPTIONS = {
  resize: {
    type: 'text',
    placeholder: 'WxH|Wx|xH',
    help: 'scale the picture first, in linear light; a side that is left out follows from the other',
  },
  fit: {
    type: 'choice',
    choices: ['inside', 'cover', 'contain'],
    default: 'inside',
    help: 'stay within both sides of --resize, or fill them by cropping, or by padding',
  },
  background: {
    type: 'text',
    placeholder: 'colour',
    help: 'lay the picture on this colour, in hex or as CSS writes it',
  },
} as const satisfies Declarations;

export type CanvasOptions = Given<typeof CANVAS_OPTIONS>;

export interface CanvasSettings {
  readonly width?: number;
  readonly height?: number;
  readonly fit: (typeof CANVAS_OPTIONS.fit.choices)[number];
  /** Red, green, blue and alpha. */
  readonly background?: readonly number[];
}

const MAX_SIDE = 65535;

function parseSides(resize: string): (number | undefined)[] {
  const match = typeof resize === 'string' ? /^(\d*)[x×](\d*)$/i.exec(resize.trim()) : null;
  const sides = match?.slice(1).map((side) => (side === '' ? undefined : Number(side))) ?? [];
  const given = sides.filter((side) => side !== undefined);
  if (given.length === 0 || given.some((side) => side < 1 || side > MAX_SIDE))
    refuse('resize', `WxH, Wx or xH, such as 800x480, with sides from 1 to ${MAX_SIDE}`, resize);
  return sides;
}

export function resolveCanvasOptions(options: CanvasOptions): CanvasSettings {
  const { resize, fit, background } = settle(CANVAS_OPTIONS, options);
  if (resize === undefined && fit !== 'inside')
    throw new OptionError(`fit ${fit} needs a size to fit; give resize too, such as 800x480`);
  const [width, height] = resize === undefined ? [] : parseSides(resize);
  return {
    width,
    height,
    fit,
    background:
      background === undefined
        ? undefined
        : (parseCssColour(String(background).replace(/^[0-9a-f]{3}$/i, '#$&')) ??
          refuse('background', 'a colour such as ffffff, white or rgb(255 255 255)', background)),
  };
}
