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
  return {
    svg: encode(text),
    warnings:
      outside.size > 0 ? [`it was drawn without what lies outside the file: ${names}; embed that`] : [],
  };
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The same drawing, whose size in pixels was `own`, at another. */
export function svgAtSize(bytes: Uint8Array, own: Size, { width, height }: Size): Uint8Array {
  const text = decodeText(bytes);
  const root = rootOf(text);
  if (!root) return bytes;
  const view = /\sviewBox\s*=/.test(root.tag) ? '' : ` viewBox="0 0 ${own.width} ${own.height}"`;
  const tag = root.tag
    .replace(/\s+([\w:.-]+)\s*=\s*(?:"[^"]*"|'[^']*')/g, (attribute, name: string) =>
      name === 'width' || name === 'height' ? '' : attribute,
    )
    .replace(/^<[\w:]+/, `$& width="${width}" height="${height}"${view}`);
  return encode(text.slice(0, root.start) + tag + text.slice(root.start + root.tag.length));
}
