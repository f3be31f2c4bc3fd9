import type { Command } from 'commander';
import { runCase, suitesNamed, type BenchRow } from '../../core/bench/run-suite.js';
import { SUITES, type Suite } from '../../core/bench/suites.js';
import { VoronetteError } from '../../core/errors.js';
import { csvOf } from '../../formats/csv.js';
import { checkWritable, writeSafely } from '../../node/files.js';
import { pool } from '../../node/pool.js';
import type { CommonFlags } from '../common.js';
import { once } from '../flags.js';
import { Reporter } from '../reporter.js';

interface Flags extends CommonFlags {
  csv?: string;
}

/** Each column's heading and width. Text is set left, and has a negative width. */
function columnsOf({ variable }: Suite): [string, number][] {
  return [
    ['', -14],
    [variable, Math.max(7, variable.length)],
    ['algorithm', -25],
    ['median ms', 9],
    ['spread', 7],
    ['ns/cell', 8],
    ['evals/cell', 10],
    ['ratio', 6],
    ['paper', 5],
    ['wrong', 6],
  ];
}

function align(suite: Suite, cells: readonly string[]): string {
  return columnsOf(suite)
    .map(([, width], at) => (width < 0 ? cells[at].padEnd(-width) : cells[at].padStart(width)))
    .join('  ');
}

function lineOf(suite: Suite, row: BenchRow): string {
  const name =
    row.ran !== row.algorithm
      ? `${row.algorithm} (${row.ran})`
      : row.exact
        ? row.algorithm
        : `${row.algorithm} (approximate)`;
  const figures = [
    row.median.toFixed(2),
    `±${row.spread.toFixed(2)}`,
    row.nanosecondsPerCell.toFixed(1),
    row.evaluations?.toFixed(1) ?? '',
  ];
  return align(suite, [
    row.series,
    String(row.x),
    name,
    ...figures,
    row.ratio.toFixed(2),
    row.publishedRatio?.toFixed(2) ?? '',
    String(row.wrong),
  ]);
}

async function run(names: string[], flags: Flags): Promise<void> {
  const suites = suitesNamed(names);
  if (flags.csv) await checkWritable(flags.csv, flags.force ?? false);
  const reporter = new Reporter(flags);
  const rows: BenchRow[] = [];
  for (const suite of suites) {
    reporter.heading([
      '',
      suite.title,
      `The paper: ${suite.finding}`,
      '',
      align(
        suite,
        columnsOf(suite).map(([heading]) => heading),
      ),
    ]);
    const cases = suite.cases();
    for (const [done, one] of cases.entries()) {
      reporter.progress(done / cases.length, suite.name);
      for (const row of await runCase(pool, suite, one, { threads: flags.threads })) {
        reporter.result(lineOf(suite, row), row);
        rows.push(row);
      }
    }
  }
  if (flags.csv) await writeSafely(flags.csv, csvOf(rows), flags.force ?? false);
  const faulty = rows.find(({ exact, wrong }) => exact && wrong > 0);
  if (faulty)
    throw new VoronetteError(
      `${faulty.algorithm} got ${faulty.wrong} cells wrong in ${faulty.suite}; please report this`,
    );
}

export function define(command: Command): void {
  const names = (extra: boolean): string =>
    SUITES.filter((suite) => Boolean(suite.extra) === extra)
      .map(({ name }) => name)
      .join(', ');
  command
    .argument('[suites...]', `${names(false)} (default: all of those); ${names(true)}`)
    .option('--csv <file>', 'also write the rows there', (file: string, earlier: unknown) =>
      once(file, earlier),
    )
    .action(run);
}
