/** The declarations, as a command line reads them and as docs/commands.md lists them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { TRACE_FLAGS } from '../../src/cli/commands/trace.js';
import { COMMON_FLAGS } from '../../src/cli/common.js';
import { factsOf, withFlags } from '../../src/cli/flags.js';
import { REDUCE_FLAGS } from '../../src/cli/reduce/flags.js';
import { flagOf, flagsFor } from '../../src/jobs/flags.js';
import { LABEL_JOB_OPTIONS } from '../../src/jobs/label/options.js';
import { RESAMPLE_JOB_OPTIONS } from '../../src/jobs/resample/options.js';
import { ROOT } from '../support/command.js';

const MANUAL = readFileSync(join(ROOT, 'docs/commands.md'), 'utf8');

/** The rows of a section's tables that start with a flag, by that flag. */
function rowsOf(heading) {
  const section = MANUAL.split(/^## /m).find((text) => text.split(/\r?\n/)[0] === heading);
  const rows = section.match(/^\| `-.*/gm).map((line) =>
    line
      .replaceAll('`', '')
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return new Map(
    rows.map(([flag, usual, meaning]) => [flag.match(/--[\w-]+/)?.[0], { flag, usual, meaning }]),
  );
}

describe.each([
  ['Every command', { ...COMMON_FLAGS, help: { type: 'switch', short: 'h' } }],
  ['reduce', REDUCE_FLAGS],
  ['label', LABEL_JOB_OPTIONS],
  ['resample', RESAMPLE_JOB_OPTIONS],
  ['trace', TRACE_FLAGS],
])('the manual of %s', (heading, declarations) => {
  const rows = rowsOf(heading);

  test('has a row for each flag, and for no other', () => {
    expect([...rows.keys()].sort()).toEqual(Object.keys(declarations).map(flagOf).sort());
  });

  test('gives their short forms, defaults, ranges and choices', () => {
    for (const [name, declaration] of Object.entries(declarations)) {
      const { range = '', usual = '' } = factsOf(declaration);
      const row = rows.get(flagOf(name));
      expect.soft(row?.flag.match(/^-(\w),/)?.[1], name).toBe(declaration.short);
      expect.soft(row?.usual, name).toBe(usual);
      expect.soft(row?.meaning, name).toMatch(new RegExp(`(?<![\\d.])${range}(?!\\d)`));
      if (declaration.type === 'choice')
        expect
          .soft(row?.meaning.match(/[\w-]+/g), name)
          .toEqual(expect.arrayContaining(declaration.choices.map(String)));
    }
  });
});

test.each([
  [REDUCE_FLAGS, { colors: 9, strength: 0, maxBytes: 2500, keep: ['ff0000'], skipIfLarger: true }],
  [LABEL_JOB_OPTIONS, { size: [4, 3], origin: [-1, 0.5], periodic: true, coords: ['a b', 'c'] }],
  [RESAMPLE_JOB_OPTIONS, { size: [2], output: 'a.png', depth: 16, yAxis: 'down', exposure: -2 }],
])('options written as flags are read back the same: %#', (declarations, options) => {
  const command = withFlags(new Command().exitOverride(), declarations);
  expect(command.parse(flagsFor(declarations, options), { from: 'user' }).opts()).toEqual(options);
});

describe('a flag given twice', () => {
  const parse = (declarations, call) =>
    withFlags(
      new Command()
        .exitOverride()
        .configureOutput({ writeErr() {} })
        .argument('[file]'),
      declarations,
    )
      .parse(call.split(' '), { from: 'user' })
      .opts();

  test('adds to its list', () => {
    expect(
      parse(
        RESAMPLE_JOB_OPTIONS,
        '-o a --values a --values b,c --nodata 1 --nodata -2 --where a=1 --where b<1,5 in.csv',
      ),
    ).toMatchObject({ values: ['a', 'b', 'c'], nodata: [1, -2], where: ['a=1', 'b<1,5'] });
    expect(parse(LABEL_JOB_OPTIONS, '--periodic x --periodic z').periodic).toBe('x,z');
    expect(parse(REDUCE_FLAGS, '--keep f00 --keep 0f0 00f').keep).toEqual(['f00', '0f0', '00f']);
  });

  test('is refused if it takes one value, and they differ', () => {
    for (const call of ['-o a -o b', '-o a --size 2x2 --size 3x3', '-o a --method idw --method area'])
      expect(() => parse(RESAMPLE_JOB_OPTIONS, call)).toThrow(/already given as (a|2x2|idw); give it once/);
    expect(parse(REDUCE_FLAGS, '--colors 8 --colors 8').colors).toBe(8);
  });
});
