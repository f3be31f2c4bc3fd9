/** What the benchmarks share: the corpus, peers, processes timed from start to exit, and tables. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Library from '../src/library/index.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const VORONETTE = [process.execPath, join(ROOT, 'bin/voronette.js')];

export const SCRATCH = mkdtempSync(join(tmpdir(), 'voronette-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** Thrown by a benchmark that lacks its peer or its files. The run reports it and goes on. */
export class Unavailable extends Error {}

export function corpus(folder: string): string[] {
  const root = process.env.VORONETTE_CORPUS;
  if (!root) throw new Unavailable('VORONETTE_CORPUS does not name the corpus folder');
  return readdirSync(join(root, folder)).map((name) => join(root, folder, name));
}

export function isInstalled(program: string): boolean {
  return spawnSync(program, ['--help']).error === undefined;
}

export function execute(
  [program, ...args]: readonly string[],
  env: NodeJS.ProcessEnv = process.env,
): { stdout: string; stderr: string; milliseconds: number } {
  const started = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', env });
  if (error) throw new Unavailable(`${program} is not installed`);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`);
  return { stdout, stderr, milliseconds: performance.now() - started };
}

/** The most memory that a command held, in MB, from GNU time. */
export function peakMegabytes(command: readonly string[]): number {
  return (
    (Number(
      execute(['/usr/bin/time', '-f', '%M', ...command])
        .stderr.trim()
        .split('\n')
        .at(-1),
    ) *
      1024) /
    1e6
  );
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;
export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of each command, run in turn after one round of warming up. */
export function race(commands: readonly (readonly string[])[], rounds: number): number[] {
  const times = Array.from({ length: rounds + 1 }, () =>
    commands.map((command) => execute(command).milliseconds),
  );
  return commands.map((_, i) => median(times.slice(1).map((round) => round[i])));
}

export const ratio = (peer: number, ours: number): string => `${(peer / ours).toFixed(2)}×`;

/** As Markdown, ready for docs/benchmarks.md. */
export function printTable(title: string, rows: readonly Record<string, string | number>[]): void {
  const headers = Object.keys(rows[0]);
  const lines = [headers, ...rows.map((row) => headers.map((header) => String(row[header])))];
  const widths = headers.map((_, column) => Math.max(3, ...lines.map((line) => line[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log(`\n${title}\n`);
  for (const line of lines)
    console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
}

/** The built library, and not the source: that is what users run. */
export const library = async (): Promise<typeof Library> =>
  import(pathToFileURL(join(ROOT, 'dist/node/index.js')).href);

/** Debian's own, which has its SciPy. */
export const PYTHON = process.env.VORONETTE_PYTHON ?? '/usr/bin/python3';

export function requirePython(module: string): void {
  if (spawnSync(PYTHON, ['-c', `import ${module}`]).status !== 0)
    throw new Unavailable(`${PYTHON} has no ${module}`);
}

export async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}
