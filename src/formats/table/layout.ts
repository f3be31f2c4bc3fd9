/** Works out from a text table's first lines how it is laid out: its delimiter, its header, where its data starts. */
import { VoronetteError } from '../../core/errors.js';
import { quote } from '../text.js';
import { isBlank, isComment, splitFields, type Delimiter } from './fields.js';
import { isAxisName } from './names.js';
import { isMissing, isNumber } from './numbers.js';
import { MAX_COLUMNS, type Column } from './table.js';

export interface Layout {
  readonly delimiter: Delimiter;
  readonly columns: Column[];
  /** The header's line, so that a repeat of it can be known. */
  readonly header: string | undefined;
  /** The index of the first line of data. */
  readonly start: number;
  readonly sample: string[][];
}

interface Line {
  readonly index: number;
  readonly fields: string[];
}

/** In the order in which they are trusted: the earlier ones are rarer in text. */
const DELIMITERS: readonly Delimiter[] = ['\t', ';', '|', ',', ' '];

/** The commonest number of fields among the lines that hold a number; of equally common ones, the latest. */
function usualWidth(lines: readonly Line[]): number {
  const counts = new Map<number, number>();
  let usual = 0;
  for (const { fields } of lines.filter((line) => line.fields.some(isNumber))) {
    const count = (counts.get(fields.length) ?? 0) + 1;
    counts.set(fields.length, count);
    if (count >= (counts.get(usual) ?? 0)) usual = fields.length;
  }
  return usual;
}

function splitLines(lines: readonly string[], delimiter: Delimiter): Line[] {
  return lines.flatMap((line, index) => {
    const fields = (splitFields(line, delimiter) ?? splitFields(`${line}"`, delimiter) ?? []).map((field) =>
      field.trim(),
    );
    return isComment(line) || fields.every(isBlank) ? [] : [{ index, fields }];
  });
}

/** Several numbers in one field show that the line was cut at the wrong places. */
function isGlued(field: string): boolean {
  const parts = field.split(/[\s,;|]+/).filter(Boolean);
  return (
    !isNumber(field) &&
    parts.some(isNumber) &&
    parts.length > 1 &&
    parts.every((part) => isNumber(part) || isMissing(part))
  );
}

function chooseDelimiter(lines: readonly string[]): Delimiter {
  const declared = DELIMITERS.find(
    (delimiter) => lines[0].replaceAll('"', '').toLowerCase() === `sep=${delimiter}`,
  );
  if (declared) return declared;
  const fits = DELIMITERS.map((delimiter) => {
    const split = splitLines(lines, delimiter);
    const width = usualWidth(split);
    const rows = split.filter(({ fields }) => fields.length === width && fields.some(isNumber));
    const clean = width > 1 ? rows.filter(({ fields }) => !fields.some(isGlued)).length : 0;
    const named = split.some(({ fields }) => fields.length === width && fields.some(isAxisName));
    return { delimiter, clean, named, alone: width === 1 ? rows.length : 0 };
  });
  const most = Math.max(...fits.map(({ clean, alone }) => Math.max(clean, alone)));
  const good = fits.filter(({ clean }) => clean > most / 2);
  return (good.find(({ named }) => named) ?? good[0])?.delimiter ?? ';';
}

/** The names that a line above the data gives to its columns, if it can be a header at all. */
function namesIn(line: string, delimiter: Delimiter, numeric: readonly boolean[]): string[] | undefined {
  const width = numeric.length;
  const text = line.replace(/^\s*(#+|%|\/\/)\s*(?=[^\s,;])/, '');
  const splits = [splitFields(text, delimiter)];
  if (delimiter === ' ' || text !== line)
    splits.push(text.trim().split(/\s{2,}|\t/), text.split(','), text.trim().split(/\s+/));
  const trimmed = splits.flatMap((fields) => (fields ? [fields.map((field) => field.trim())] : []));
  let names = trimmed
    .find((fields) => fields.length >= width && fields.slice(width).every(isBlank))
    ?.slice(0, width);
  // R leaves out the name of its first column, and some programs end only their rows with a delimiter.
  if (!names && trimmed[0]?.length === width - 1 && trimmed[0].some(isAxisName) && delimiter !== ' ') {
    names = numeric[width - 1] ? ['', ...trimmed[0]] : [...trimmed[0], ''];
  }
  if (!names || (width > 1 && names.filter((name) => !isBlank(name)).length < 2)) return undefined;
  const textual =
    names.every((name, column) => !numeric[column] || !isNumber(name)) && !names.every(isMissing);
  return textual || names.some((name, column) => numeric[column] && isAxisName(name)) ? names : undefined;
}

/** Of several lines that could be the header, a title or a row of units, the one most like a list of names. */
function findHeader(
  preamble: readonly string[],
  delimiter: Delimiter,
  numeric: readonly boolean[],
): { index: number; names: string[] } | undefined {
  let best: { index: number; names: string[]; score: number } | undefined;
  for (const [index, line] of preamble.entries()) {
    const names = namesIn(line, delimiter, numeric);
    if (!names) continue;
    const axes = names.filter(isAxisName).length;
    if (isComment(line) && axes === 0) continue;
    const score = 4 * axes + 2 * Number(new Set(names).size === names.length) + Number(!isComment(line));
    if (!best || score >= best.score) best = { index, names, score };
  }
  return best;
}

export function findLayout(lines: readonly string[]): Layout {
  const delimiter = chooseDelimiter(lines);
  const split = splitLines(lines, delimiter);
  const width = usualWidth(split);
  if (width === 0)
    throw new VoronetteError(
      split.length === 0 ? 'the file is empty' : 'it has no rows of numbers; is this a table?',
    );
  if (width > MAX_COLUMNS)
    throw new VoronetteError(`it has ${width} columns, and the limit is ${MAX_COLUMNS}`);

  const rows = split.filter(({ fields }) => fields.length === width && fields.some(isNumber));
  const numeric = Array.from({ length: width }, (_, column) => {
    const present = rows.map(({ fields }) => fields[column]).filter((field) => !isMissing(field));
    return present.length > 0 && 2 * present.filter(isNumber).length >= present.length;
  });
  const isSound = ({ fields }: Line): boolean =>
    fields.every((field, column) => !numeric[column] || isNumber(field) || isMissing(field));
  const firstSound = (rows.find(isSound) ?? rows[rows.length - 1]).index;
  const header = findHeader(lines.slice(0, firstSound), delimiter, numeric);

  // A faulty row before the first sound one is still data, and is to be reported like any other.
  const isData = ({ index, fields }: Line): boolean =>
    index >= firstSound ||
    (header
      ? index > header.index && (fields.some(isNumber) || fields.every(isMissing))
      : fields.length > 1 && fields.filter(isNumber).length > 1);
  const start = Math.min(split.find(isData)?.index ?? firstSound, header ? Infinity : rows[0].index);
  const above = split.findLast(({ index }) => index < start)?.fields ?? [];
  if (!header && above.length > 1 && above.filter(isAxisName).length > 1 && delimiter !== ' ') {
    throw new VoronetteError(
      `line ${start + 1} has ${width} fields where the header has ${above.length}; if its commas are decimal marks, separate the fields with semicolons`,
    );
  }
  if (!header && delimiter === ',' && width === 2 && above.length === 1 && isAxisName(above[0])) {
    throw new VoronetteError(
      `line ${start + 1}: ${quote(lines[start])} could be one number or two; name every column in the header`,
    );
  }
  return {
    delimiter,
    columns: numeric.map((isNumeric, column) => ({ name: header?.names[column] ?? '', numeric: isNumeric })),
    header: header && lines[header.index],
    start,
    sample: rows.filter(({ index }) => index >= start).map(({ fields }) => fields),
  };
}
