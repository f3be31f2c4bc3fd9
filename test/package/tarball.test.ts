/** The package as its users get it: packed, and installed in a project that holds nothing else. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import sharp from 'sharp';
import {
  build,
  createServer,
  preview,
  type InlineConfig,
  type PreviewServer,
  type ViteDevServer,
} from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { ROOT, startApp } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';
import { testEntriesForNode } from './plugins.js';

const NAMES = ['VoronetteError', 'distanceTransform', 'encodePng', 'label', 'reduce', 'resample'];
const SMALL_RESULTS = { labels: [0, 0, 1, 1], distances: [0, 1, 2, 3], values: [10, 20], refused: true };
const ISOLATING_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const project = realpathSync(mkdtempSync(join(tmpdir(), 'voronette-user-')));
const installed = (bin: string): string => join(project, 'node_modules', '.bin', bin);

function run(program: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: project, encoding: 'utf8' });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const tsc = (...args: string[]): string => run(join(ROOT, 'node_modules', '.bin', 'tsc'), ...args);

function inNode(expression: string): unknown {
  const script = `import * as library from 'voronette'; import * as jobs from './compiled/jobs.js';
    console.log(JSON.stringify(await ${expression}));`;
  return JSON.parse(run(process.execPath, '--input-type=module', '--eval', script));
}

beforeAll(() => {
  cpSync(join(import.meta.dirname, 'project'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', 'pack', '--ignore-scripts', ROOT);
  const tarballs = readdirSync(project).filter((name) => name.endsWith('.tgz'));
  run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...tarballs);
  tsc('--noCheck');
});
afterAll(() => rmSync(project, { recursive: true, force: true }));

test.each([
  ['voronette', 'reduce photo.jpg --colors 16 -o reduced.png', 'reduced.png'],
  ['voronette-pngquant', '16 photo.png', 'photo-fs8.png'],
])('%s reduces a picture', async (bin, args, output) => {
  for (const name of ['photo.jpg', 'photo.png']) await toSharp(photo(160, 140)).toFile(join(project, name));
  run(installed(bin), ...args.split(' '));
  expect(await sharp(join(project, output)).metadata()).toMatchObject({ width: 160, isPalette: true });
});

test("sharp's WebAssembly build, which only the desktop app needs, is not installed", () => {
  const manifests = readdirSync(join(project, 'node_modules'), { recursive: true, encoding: 'utf8' });
  const sharps = manifests.filter((path) => /sharp[^/]*\/package\.json$/.test(path));
  expect(sharps).toContain('sharp/package.json');
  expect(sharps.filter((path) => path.includes('wasm32'))).toEqual([]);
});

test('the library runs in Node', () => {
  expect(inNode('Object.keys(library)')).toEqual(NAMES);
  expect(inNode('jobs.smallJobs()')).toEqual(SMALL_RESULTS);
});

test.each([
  ['Node', ['--lib', 'ES2022', '--types', 'node', '--typeRoots', join(ROOT, 'node_modules', '@types')]],
  ['a bundler', ['--module', 'ESNext', '--moduleResolution', 'bundler', '--customConditions', 'browser']],
])('the types pass a strict check, resolved as by %s', (_host, flags) => {
  tsc('--noEmit', ...flags);
});

test("an editor is told an option's help, range and default", () => {
  const types = readFileSync(
    join(project, 'node_modules/voronette/dist/types/core/reduce/options.d.ts'),
    'utf8',
  );
  expect(types).toMatch(/The most colours to use\. From 2 to 256\. Default: 256\. \*\/\s+readonly colors/);
});

describe('in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  async function newPage(): Promise<Page> {
    const page = await browser.newPage();
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    return page;
  }

  async function serve(how: string, isolated: boolean): Promise<ViteDevServer | PreviewServer> {
    const server = { host: '127.0.0.1', port: 0, headers: isolated ? ISOLATING_HEADERS : {} };
    const config: InlineConfig = { root: project, logLevel: 'error', server, preview: server };
    if (how === 'dev server') return (await createServer(config)).listen();
    await build(config);
    return preview(config);
  }

  /** Runs in the page. A worker that fails to start goes unnoticed otherwise: the caller does its share. */
  function watchWorkers(): void {
    Object.assign(window, { workerHelped: false });
    window.Worker = class extends Worker {
      constructor(url: string | URL, options?: WorkerOptions) {
        super(url, options);
        this.addEventListener('message', ({ data }) => {
          if (data.claimed > 0 && !data.failure) Object.assign(window, { workerHelped: true });
        });
      }
    };
  }

  test('voronette app opens a picture', async () => {
    await toSharp(photo(160, 140)).toFile(join(project, 'launch.jpg'));
    const app = await startApp([join(project, 'launch.jpg')], installed('voronette'));
    onTestFinished(app.stop);
    const page = await newPage();
    await page.goto(app.address);
    await page.getByRole('img', { name: /^Reduced/ }).waitFor();
  });

  test.each([
    ['dev server', true],
    ['dev server', false],
    ['production build', true],
    ['production build', false],
  ])("a page from Vite's %s gets Node's results (isolated: %s)", async (how, isolated) => {
    const server = await serve(how, isolated);
    onTestFinished(() => server.close());
    const page = await newPage();
    await page.addInitScript(watchWorkers);
    await page.goto(server.resolvedUrls!.local[0]);
    expect(await page.evaluate('crossOriginIsolated')).toBe(isolated);
    expect(await page.evaluate('names.sort()')).toEqual(NAMES);
    expect(await page.evaluate('jobs.smallJobs()')).toEqual(SMALL_RESULTS);

    // No job waits for a worker to start, so the first few may be over before one joins in.
    const expected = inNode('jobs.largeJobs()');
    for (let tries = isolated ? 30 : 1; tries > 0 && !(await page.evaluate('workerHelped')); tries--)
      expect(await page.evaluate('jobs.largeJobs()')).toEqual(expected);
    expect(await page.evaluate('workerHelped')).toBe(isolated);
  });
});

describe('the entries for Node', () => testEntriesForNode({ project, run, tsc, installed }));
