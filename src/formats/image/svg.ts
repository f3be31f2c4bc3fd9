/** An SVG's text, made ready to be drawn: at a size, and with nothing in it that points outside the file. */
import { decodeText, quote } from '../text.js';

/** Comments, instructions and the document type may come before the root. */
const PROLOGUE = /^(?:\s|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^]*?\]\s*)?>)/i;
const ROOT = /^<(?:\w+:)?svg(?=[\s>/])(?:[^>"']|"[^"]*"|'[^']*')*/;

function rootOf(text: string): { start: number; tag: string } | undefined {
  let start = 0;
  for (let part; (part = PROLOGUE.exec(text.slice(start)));) start += part[0].length;
  const tag = ROOT.exec(text.slice(start))?.[0];
  return tag === undefined ? undefined : { start, tag };
}

const LONGEST_HEAD = 1 << 16;

export const isSvg = (bytes: Uint8Array): boolean =>
  rootOf(decodeText(bytes.subarray(0, LONGEST_HEAD))) !== undefined;

/** In UTF-8, whatever it was in. */
const encode = (text: string): Uint8Array =>
  new TextEncoder().encode(text.replace(/^\s*<\?xml\s[^]*?\?>\s*/, ''));

const ELEMENT = /<([\w:.-]+)\s(?:[^<>"']|"[^"]*"|'[^']*')*/g;
const HREF = /(?<=\s(?:[\w.-]+:)?href\s*=\s*)(?:"[^"]*"|'[^']*')/g;
const IN_STYLE =
  /url\(\s*(?:["']|&quot;)?([^"')]*)|@import\s+["']([^"']*)|<\?xml-stylesheet[^?]*href=["']([^"']*)/g;
const isInside = (address: string): boolean => /^\s*(#|data:|$)/i.test(address);

/** No renderer is trusted to refuse a picture from the disk, so its address is taken out. It follows no other. */
export function selfContained(bytes: Uint8Array): { svg: Uint8Array; warnings: string[] } {
  const outside = new Set<string>();
  const text = decodeText(bytes).replace(ELEMENT, (tag, name: string) =>
    tag.replace(HREF, (quoted) => {
      if (isInside(quoted.slice(1, -1))) return quoted;
      if (name !== 'a') outside.add(quoted.slice(1, -1));
      return '"#"';
    }),
  );
  for (const [, ...addresses] of text.matchAll(IN_STYLE))
    for (const address of addresses) if (address && !isInside(address)) outside.add(address);
  const names =
    [...outside].slice(0, 5).map(quote).join(', ') +
    (outside.size > 5 ? ` and ${outside.size - 5} more` : '');
  const warnings =
    outside.size > 0 ? [`it was drawn without what lies outside the file: ${names}; embed that`] : [];
  if (/<(\w+:)?foreignObject[\s>]/.test(text))
    warnings.push('it was drawn without the HTML in its foreignObject; export it with plain SVG text');
  return { svg: encode(text), warnings };
}

interface Size {
  readonly width: number;
  readonly height: number;
}

const ATTRIBUTE = /\s+([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/g;

const attributeOf = (tag: string, name: string): string =>
  [...tag.matchAll(ATTRIBUTE)]
    .find((found) => found[1] === name)?.[2]
    .slice(1, -1)
    .trim() ?? '';

/** In CSS's pixels, as a browser has them. */
const UNITS: Record<string, number> = {
  '': 1,
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  pt: 96 / 72,
  pc: 16,
};

function lengthOf(text: string): number | undefined {
  const [, number, unit] = /^([\d.e+-]*[\d.])([a-z]*)$/i.exec(text) ?? [];
  const length = Number(number) * UNITS[unit?.toLowerCase()];
  return length > 0 && length < Infinity ? length : undefined;
}

function viewOf(tag: string): Size | undefined {
  const [, , width, height] = attributeOf(tag, 'viewBox')
    .split(/[\s,]+/)
    .map(lengthOf);
  return width && height ? { width, height } : undefined;
}

/** Its size in pixels, not rounded, if the root tells it. A view box alone gives a shape, but states no size. */
export function sizeOfSvg(bytes: Uint8Array): (Size & { isStated: boolean }) | undefined {
  const tag = rootOf(decodeText(bytes))?.tag ?? '';
  const given = ['width', 'height'].map((name) => attributeOf(tag, name));
  const [width, height] = given.map(lengthOf);
  if (width && height) return { width, height, isStated: true };
  const view = viewOf(tag);
  if (!view || given.some((text) => /e[mx]$/.test(text))) return undefined;
  const scale = width ? width / view.width : height ? height / view.height : 1;
  return { width: scale * view.width, height: scale * view.height, isStated: Boolean(width ?? height) };
}

/** The same drawing, whose size in pixels was `own`, at another of nearly that shape. */
export function svgAtSize(bytes: Uint8Array, own: Size, { width, height }: Size): Uint8Array {
  const text = decodeText(bytes);
  const root = rootOf(text);
  if (!root) return bytes;
  const view = viewOf(root.tag);
  // Whole pixels change the shape a little, which must not leave a translucent rim.
  const fills = !view || Math.abs((view.width * own.height) / (view.height * own.width) - 1) < 1e-3;
  const set: Record<string, string | number> = {
    width,
    height,
    ...(!view && { viewBox: `0 0 ${own.width} ${own.height}` }),
    ...(fills && { preserveAspectRatio: 'none' }),
  };
  const attributes = Object.entries(set).map(([name, value]) => ` ${name}="${value}"`);
  const tag = root.tag
    .replace(ATTRIBUTE, (attribute, name: string) => (Object.hasOwn(set, name) ? '' : attribute))
    .replace(/^<[\w:]+/, `$&${attributes.join('')}`);
  return encode(text.slice(0, root.start) + tag + text.slice(root.start + root.tag.length));
}
