// After the types are built: copies each option's help and default into a comment on it, for users' editors to show.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const TYPES = 'dist/types';
/** A row of a table of declarations, as TypeScript writes its type. */
const ROW = /^ {4}(?:readonly )?\w+: \{\n(?: {8}.*\n)+/gm;

/** @param {string} row */
function documented(row) {
  const field = (name) => new RegExp(`^ {8}readonly ${name}: (.*);$`, 'm').exec(row)?.[1];
  if (!field('help')?.startsWith('"')) return row;
  const help = JSON.parse(field('help')).replace(/^.(?!\d)/, (first) => first.toUpperCase());
  const range = /\[(-?\d+), (\d+)\]/.exec(field('range') ?? '');
  const usual = field('otherwise')?.slice(1, -1) ?? field('default');
  const facts = [
    range && ` From ${range[1]} to ${range[2]}.`,
    usual && usual !== 'number' && ` Default: ${usual}.`,
  ];
  return `    /** ${help}.${facts.filter(Boolean).join('')} */\n${row}`;
}

for (const name of readdirSync(TYPES, { recursive: true })) {
  if (!name.endsWith('.d.ts')) continue;
  const path = join(TYPES, name);
  writeFileSync(path, readFileSync(path, 'utf8').replace(ROW, documented));
}
