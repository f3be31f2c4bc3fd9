import { refuse } from '../check.js';
import { cellCount } from '../label/grid.js';
import type { Pool } from '../runtime/pool.js';
import { countErrors, measure, type Measurement, type MeasureOptions } from './measure.js';
import { SUITES, type Case, type Suite } from './suites.js';

export interface BenchRow extends Measurement {
  readonly suite: string;
  readonly series: string;
  readonly x: number;
  readonly nanosecondsPerCell: number;
  /** Its time over that of the suite's first algorithm, and the same from the paper. */
  readonly ratio: number;
  readonly published: number | undefined;
  readonly publishedRatio: number | undefined;
}

const CASE_MILLISECONDS = 500;

/** By name, or else by the part before a hyphen. No names gives all but the extra ones. */
export function suitesNamed(names: readonly string[]): Suite[] {
  if (names.length === 0) return SUITES.filter(({ extra }) => !extra);
  return names.flatMap((name) => {
    const named = SUITES.find((suite) => suite.name === name);
    const found = named
      ? [named]
      : SUITES.filter((suite) => !suite.extra && suite.name.startsWith(`${name}-`));
    return found.length > 0
      ? found
      : refuse('a suite', `one of ${SUITES.map((suite) => suite.name).join(', ')}`, name);
  });
}

export async function runCase(
  pool: Pool,
  suite: Pick<Suite, 'name' | 'algorithms'>,
  one: Case,
  options: Omit<MeasureOptions, 'budget'>,
): Promise<BenchRow[]> {
  const request = one.request();
  const { series, x, published = {} } = one;
  const rows = await measure(pool, request, suite.algorithms, { ...options, budget: CASE_MILLISECONDS });
  const draws = [rows.map(({ wrong }) => wrong)];
  for (const redraw of one.redraws?.() ?? [])
    draws.push(await countErrors(pool, redraw, suite.algorithms, options));
  return rows.map((row, at) => ({
    suite: suite.name,
    series,
    x,
    ...row,
    wrong: draws.reduce((total, counts) => total + counts[at], 0) / draws.length,
    nanosecondsPerCell: (1e6 * row.median) / cellCount(request.size),
    ratio: row.median / rows[0].median,
    published: published[row.algorithm],
    publishedRatio: published[row.algorithm] && published[row.algorithm] / published[rows[0].algorithm],
  }));
}
