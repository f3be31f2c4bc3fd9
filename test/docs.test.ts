import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bin } from '../package.json';
import { ROOT, scratch } from './support/command.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A page's fenced blocks in one language. Examples that a test cannot run are fenced as `console`. */
function blocksOf(page: string, language: string): string[] {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(\w*)\r?\n(.*?)^```/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}

const shellExamplesOf = (page: string): string[] =>
  blocksOf(page, 'sh').filter((block) => /(^|\s)voronette(-pngquant)?\s/.test(block));

describe.skipIf(process.platform === 'win32')('the shell examples', () => {
  it.each(PAGES.filter((page) => shellExamplesOf(page).length > 0))(
    'of %s run in order in an empty folder',
    (page) => {
      const shims = scratch();
      for (const [name, script] of Object.entries(bin)) {
        shims.write(name, `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, script)}" "$@"\n`);
        chmodSync(shims.path(name), 0o755);
      }
      const env = { ...process.env, PATH: `${shims.folder}${delimiter}${process.env.PATH}` };
      const { exec } = scratch();
      for (const block of shellExamplesOf(page)) {
        const { status, stderr } = exec('bash', ['-euo', 'pipefail', '-c', block], { env });
        expect(status, `${block}\n${stderr}`).toBe(0);
      }
    },
  );
});

describe('the JavaScript examples', () => {
  it('of docs/library.md run against the built package', () => {
    const { exec, path, write } = scratch();
    mkdirSync(path('node_modules'));
    symlinkSync(ROOT, path('node_modules/voronette'), 'junction');
    symlinkSync(join(ROOT, 'node_modules/imagemin'), path('node_modules/imagemin'), 'junction');
    const blocks = blocksOf('docs/library.md', 'js');
    expect(blocks).not.toHaveLength(0);
    for (const block of blocks) {
      write('example.mjs', block);
      const { status, stderr } = exec(process.execPath, ['example.mjs']);
      expect(status, `${block}\n${stderr}`).toBe(0);
    }
  });
});
