/** The tests of the entries for Node, which tarball.test.ts runs in its project, with the real imagemin and Vite. */
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';

const PICTURES = {
  'large.png': photo(160, 140, 1),
  'worker.png': photo(160, 140, 2),
  'normal.map.png': photo(160, 140, 3),
  'normal-2.png': photo(160, 140, 20),
  'public/open.png': photo(160, 140, 4),
  'moving.gif': photo(160, 140, 5),
  ...Object.fromEntries(
    ['script', 'style', 'url', 'page', 'forced', 'table'].map((name, at) => [
      `${name}.png`,
      photo(28, 28, 6 + at),
    ]),
  ),
};

const SITE = {
  'index.html': '<img src="./page.png"><script type="module" src="./main.js"></script>',
  'main.css': 'body { background: url(./style.png), url(./moving.gif); }',
  'worker.js': "import a from './worker.png'; import b from './normal-2.png'; postMessage([a, b]);",
  'broken.png': Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), Buffer.alloc(5000)]),
};

const mainScript = (table) => `import './main.css';
  import large from './large.png'; import small from './script.png'; import forced from './forced.png?inline';
  import normal from './normal.map.png'; import broken from './broken.png';
  console.log(large, small, forced, normal, broken, new URL('./url.png', import.meta.url));
  console.log('data:image/png;base64,${table.toString('base64')}');
  new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });`;

export function testEntriesForNode({ project, run, tsc, installed }) {
  const read = (name) => readFileSync(join(project, name));
  const write = (name, content) => {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), content);
  };
  const command = (args) => run(installed('voronette'), ...args.split(' '));
  /** Gives the call's result and the warnings that it printed. */
  const call = (expression) => {
    const script = `import * as build from './compiled/build.js';
      const printed = []; console.warn = (text) => text.startsWith('voronette') && printed.push(text);
      console.log(JSON.stringify({ result: await ${expression}, printed }));`;
    return JSON.parse(run(process.execPath, '--input-type=module', '--eval', script));
  };

  beforeAll(async () => {
    for (const name of ['imagemin', 'vite', '@types'])
      symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name), 'junction');
    for (const [name, content] of Object.entries(SITE)) write(`site/${name}`, content);
    for (const [name, picture] of Object.entries(PICTURES))
      write(`site/${name}`, await toSharp(picture).toFormat(name.slice(-3)).toBuffer());
    write('site/main.js', mainScript(read('site/table.png')));
    write('images/a.png', read('site/large.png'));
    write('images/b.gif', read('site/moving.gif'));
    write('images/c.jpg', await sharp(read('site/large.png')).jpeg().toBuffer());
    tsc('-p', 'tsconfig.build.json');
    command('reduce site/large.png site/worker.png site/public --colors 8 --out-dir expected');
    command(
      'reduce site/script.png site/style.png site/url.png site/page.png site/forced.png --colors 8 --out-dir expected',
    );
    command('reduce site/moving.gif --colors 8 -o expected/moving.gif');
  });

  test("voronette/files gives the command's bytes", () => {
    const { result } = call("build.withFiles('images/a.png', 'files.png', { colors: 8 })");
    expect(result).toEqual({ format: 'png', warnings: [] });
    expect(read('files.png')).toEqual(read('expected/large.png'));
  });

  test("imagemin writes the command's bytes, and passes a JPEG through", () => {
    expect(call("build.withImagemin('minified', { colors: 8 })").result).toBe(3);
    expect(read('minified/a.png')).toEqual(read('expected/large.png'));
    expect(read('minified/b.gif')).toEqual(read('expected/moving.gif'));
    expect(read('minified/c.jpg')).toEqual(read('images/c.jpg'));
  });

  test("Vite writes the command's bytes, wherever an image ends up", () => {
    const original = read('site/public/open.png');
    const { printed } = call("build.withVite('out', { colors: 8, exclude: /site\\/normal|^assets/ })");
    const names = readdirSync(join(project, 'site/out/assets'));
    const asset = (pattern) => read(`site/out/assets/${names.find((name) => pattern.test(name))}`);
    expect(asset(/^large-/)).toEqual(read('expected/large.png'));
    expect(asset(/^worker-.*png/)).toEqual(read('expected/worker.png'));
    expect(asset(/^moving-/)).toEqual(read('expected/moving.gif'));
    expect(read('site/out/open.png')).toEqual(read('expected/open.png'));
    expect(read('site/public/open.png')).toEqual(original);

    const code = [
      read('site/out/index.html'),
      ...names.filter((name) => /\.(js|css)$/.test(name)).map((name) => read(`site/out/assets/${name}`)),
    ].join();
    for (const name of names.filter((name) => /\.(png|gif)$/.test(name))) expect(code).toContain(name);
    for (const name of ['script', 'style', 'url', 'page', 'forced'])
      expect(code.includes(read(`expected/${name}.png`).toString('base64')), name).toBe(true);

    expect(code.includes(read('site/table.png').toString('base64'))).toBe(true);
    expect(asset(/^normal-2-/)).toEqual(read('site/normal-2.png'));
    expect(asset(/^normal\.map/)).toEqual(read('site/normal.map.png'));
    expect(asset(/^broken-/)).toEqual(SITE['broken.png']);
    expect(printed).toEqual([expect.stringMatching(/broken-.* was left as it is: the image is damaged/)]);
  });

  test("a file's name in a Vite build changes when its bytes do, and not with the threads", () => {
    const builds = [{ colors: 8 }, { colors: 8, threads: 1 }, { colors: 4 }];
    call(`(async () => { for (const [at, options] of ${JSON.stringify(builds)}.entries())
      await build.withVite('out' + at, options, { assetsInlineLimit: 0 }); })()`);
    const [first, same, other] = builds.map((_, at) => readdirSync(join(project, `site/out${at}/assets`)));
    expect(first).toContainEqual(expect.stringMatching(/^script-.*png/));
    expect(same).toEqual(first);
    expect(other.filter((name) => first.includes(name))).toEqual([]);
  });
}
