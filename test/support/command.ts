import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { BIN } from '../../scripts/serve-app.js';

export { BIN, startApp } from '../../scripts/serve-app.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CORPUS = process.env.VORONETTE_CORPUS;

/** A folder for one test, holding the given files, in which the built command can be run. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'voronette-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const exec = (program, args, options = {}) => {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: folder,
      maxBuffer: 1e9,
      timeout: 100_000,
      ...options,
    });
    return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
  };
  /** Arguments are a list, or one string to be split at its spaces. */
  const run = (args, options = {}) =>
    exec(process.execPath, [BIN, ...(Array.isArray(args) ? args : args.split(' '))], options);
  const succeed = (args, options = {}) => {
    const result = run(args, options);
    expect(result.status, result.stderr).toBe(0);
    return result;
  };
  return {
    folder,
    path,
    write,
    exec,
    run,
    succeed,
    read: (name) => readFileSync(path(name)),
    list: () => readdirSync(folder, { recursive: true }).map(String).sort(),
  };
}

export function expectOneLineError({ status, stdout, stderr }, code, pattern) {
  expect(stderr).toMatch(/^error: [^\n]+\n$/);
  expect(stderr).toMatch(pattern);
  expect({ status, stdout }).toEqual({ status: code, stdout: '' });
}
