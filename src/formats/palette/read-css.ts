/** The colours of a style sheet, in their order: of CSS, or of Sass's and Less's variables. */
import { parseCssColour } from '../../core/colour/css.js';
import { quote } from '../text.js';

export const looksLikeCss = (text: string): boolean => /[{}]|^\s*(--|[$@])[\w-]+\s*:/m.test(text);

/** A selector such as `a:hover` ends in a brace, and a declaration does not. */
const DECLARATION = /^\s*([$@]?[\w-]+)\s*:([^{]*)[;}]?$/;
const TOKEN =
  /#\w+|\b(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?)\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|[$@]?[\w-]+/gi;
/** Elsewhere `red` may be a font or an animation. */
const TAKES_COLOURS = /^(--|[$@])|color|background|border|outline|shadow|fill|stroke/i;
/** Channels that are meant for a function somewhere else. */
const BARE_CHANNELS = /^\s*[\d.]+(deg)?([\s,]+[\d.]+%?){2}\s*$/;

export function readCss(text: string, warn: (text: string) => void): number[][] {
  const plain = text.replace(/\/\*[^]*?\*\/|url\([^)]*\)|"[^"\n]*"|'[^'\n]*'|(?<!:)\/\/.*/g, '');
  const [colours, lost]: [number[][], string[]] = [[], []];
  for (const piece of plain.split(/[;}]|(?<=\{)|\n(?=\s*(?:--|[$@])[\w-]+\s*:)/)) {
    const [, property = '', value = ''] = DECLARATION.exec(piece) ?? [];
    if (property.startsWith('--') && BARE_CHANNELS.test(value)) lost.push(value.trim());
    for (const token of value.match(TOKEN) ?? []) {
      const isWord = !/^#|\(/.test(token);
      if (isWord && !(TAKES_COLOURS.test(property) && /^[a-z]+$/i.test(token))) continue;
      // Six letters from a to f are a word here, and no hex.
      const colour = isWord && /^[a-f]+$/i.test(token) ? undefined : parseCssColour(token);
      if (colour) colours.push(colour);
      else if (!isWord || /^currentcolor$/i.test(token)) lost.push(token);
    }
  }
  if (lost.length > 0)
    warn(
      `the palette is without ${lost.map(quote).join(', ')}, which cannot be read as a colour; write it in hex`,
    );
  return colours;
}
