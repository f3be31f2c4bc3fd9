/** Picks a table's columns: by name or number where the user did, and by guessing where that is safe. */
import { OptionError } from '../../core/errors.js';
import { AXIS_NAMES } from '../../core/label/grid.js';
import { quote } from '../text.js';
import {
  isAxisName,
  isChannelName,
  isDoubtfulAxis,
  isIndexName,
  isValueName,
  rankAsAxis,
  rankAsMarked,
  wordsOf,
} from './names.js';
import { checkShape } from './strangers.js';
import type { Column, Table } from './table.js';

export function describeColumn(columns: readonly Column[], index: number): string {
  return columns[index].name === '' ? `column ${index + 1}` : `column ${quote(columns[index].name)}`;
}

/** How a column is asked for: by its name, or its number if that is missing or shared. */
export function referenceTo(columns: readonly Column[], index: number): string {
  const { name } = columns[index];
  return name === '' || name.includes(',') || columns.filter((other) => other.name === name).length > 1
    ? String(index + 1)
    : name;
}

function listOf(columns: readonly Column[]): string {
  if (columns.every(({ name }) => name === '')) return `it has ${columns.length}, without names`;
  const shown = columns.slice(0, 16).map((_, index) => referenceTo(columns, index));
  return `it has ${shown.join(', ')}${columns.length > 16 ? ', …' : ''}`;
}

const where = (columns: readonly Column[], test: (column: Column, index: number) => boolean): number[] =>
  [...columns.keys()].filter((index) => test(columns[index], index));

/** By its exact name; failing that, by its name in any case and spelling; failing that, by its number from 1. */
export function findColumn(columns: readonly Column[], reference: string): number {
  const spelling = (name: string): string => wordsOf(name.normalize()).join('');
  const tests = [
    ({ name }: Column): boolean => name === reference,
    ({ name }: Column): boolean => name.toLowerCase() === reference.toLowerCase(),
    ({ name }: Column): boolean => spelling(name) !== '' && spelling(name) === spelling(reference),
    (_: Column, index: number): boolean => String(index + 1) === reference,
  ];
  const found = tests.map((test) => where(columns, test)).find((matches) => matches.length > 0) ?? [];
  if (found.length === 1) return found[0];
  throw new OptionError(
    found.length === 0
      ? `there is no column ${quote(reference)}; ${listOf(columns)}`
      : `columns ${found.map((index) => index + 1).join(' and ')} are both called ${quote(reference)}; give the number`,
  );
}

function guessAxis(columns: readonly Column[], axis: number, dimensions: number): number | undefined {
  // A lone letter in a longer name could as well be a velocity's, so it counts only among the first columns.
  const first = measurements(columns).slice(0, dimensions);
  const ranks = columns.map(({ name, numeric }, index) => {
    const marked = numeric ? rankAsMarked(name, axis) : Infinity;
    return Math.min(
      rankAsAxis(name, axis),
      (marked < 2 && axis < 2) || first.includes(index) ? 3 + marked : Infinity,
    );
  });
  const best = Math.min(...ranks);
  const found = where(columns, (_, index) => best < Infinity && ranks[index] === best);
  if (found.length <= 1) return found[0];
  throw new OptionError(
    `${found.map((index) => describeColumn(columns, index)).join(' and ')} could each be ${AXIS_NAMES[axis]}; choose with --coords`,
  );
}

const isMisnamed = (name: string): boolean =>
  isAxisName(name) || isDoubtfulAxis(name) || [0, 1].some((axis) => rankAsMarked(name, axis) < Infinity);

const hasNames = (columns: readonly Column[]): boolean => columns.some(({ name }) => name !== '');

/** The numeric columns that are not mere row numbers. */
const measurements = (columns: readonly Column[]): number[] =>
  where(columns, ({ name, numeric }) => numeric && !(hasNames(columns) && isIndexName(name)));

/** `spare` is how many other columns of numbers a table may have whose names do not tell. */
export function pickCoordinates(
  columns: readonly Column[],
  dimensions: number,
  asked: readonly string[] | undefined,
  spare: number = 1,
): number[] {
  if (asked) {
    if (asked.length !== dimensions)
      throw new OptionError(
        `--coords names ${asked.length} of the grid's ${dimensions} axes; give one column for each`,
      );
    return asked.map((reference) => findColumn(columns, reference));
  }
  const guesses = Array.from({ length: dimensions }, (_, axis) => guessAxis(columns, axis, dimensions));
  if (guesses.every((guess) => guess !== undefined) && new Set(guesses).size === dimensions) return guesses;

  // Without telling names the first columns will do, unless there are so many that they could be any.
  const numeric = measurements(columns);
  const inOrder = guesses.every((guess, axis) => guess === undefined || guess === numeric[axis]);
  const misnamed = numeric
    .slice(0, dimensions)
    .some((index, axis) => guesses[axis] === undefined && isMisnamed(columns[index].name));
  const few =
    !hasNames(columns) ||
    numeric.length <= dimensions + (guesses.some((guess) => guess !== undefined) ? 0 : spare);
  if (numeric.length >= dimensions && inOrder && !misnamed && few) return numeric.slice(0, dimensions);
  throw new OptionError(
    `cannot tell which ${dimensions} columns are the coordinates (${listOf(columns)}); name them with --coords`,
  );
}

/** Sites have no values, so any further column could be a coordinate as well. */
export function pickSiteColumns(
  table: Table,
  dimensions: number,
  asked: readonly string[] | undefined,
): number[] {
  if (!asked) checkShape(table, dimensions, 0);
  return pickCoordinates(table.columns, dimensions, asked, 0);
}

/** Three for a table of just x, y, z and a value; else two, since a z is as often the value. */
export function guessDimensions(columns: readonly Column[], values: readonly string[] | undefined): number {
  const names = measurements(columns).map((index) => columns[index].name);
  const others = names.filter((name) => [0, 1, 2].every((axis) => rankAsAxis(name, axis) > 0));
  const isVolume = names.length === 4 && others.length === 1 && /^v(al|alues?)?$/i.test(others[0]);
  return isVolume && (values ?? []).every((value) => columns[findColumn(columns, value)].name === others[0])
    ? 3
    : 2;
}

export function areColourChannels(columns: readonly Column[], picked: readonly number[]): boolean {
  return picked.length === 3 && picked.every((index, channel) => isChannelName(columns[index].name, channel));
}

/** Red, green and blue if the table has them; else the one called "value"; else all numbers that are not `taken`. */
export function guessValues(columns: readonly Column[], taken: readonly number[]): number[] {
  const rest = measurements(columns).filter((index) => !taken.includes(index));
  const colour = [0, 1, 2].flatMap((channel) =>
    rest.filter((index) => isChannelName(columns[index].name, channel)),
  );
  if (areColourChannels(columns, colour)) return colour;
  const named = rest.filter((index) => isValueName(columns[index].name));
  return named.length === 1 ? named : rest;
}
