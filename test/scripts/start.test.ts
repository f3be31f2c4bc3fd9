/** `npm start`, with Electron's real installer, a mirror on loopback, and a shell script for the binary. */
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, realpathSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { version } from '../../node_modules/electron/package.json';
import { ROOT, scratch } from '../support/command.js';

/** An archive of one program, stored as it is. */
function zipOf(name, text) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const facts = words(0, 0x210000, crc32(text), text.length, text.length, name.length);
  const entry = Buffer.concat([words(0x04034b50), Buffer.of(10, 0), facts, Buffer.from(name + text)]);
  const [madeOnUnix, executable] = [0x000a031e, 0o100755 * 0x10000];
  const listing = Buffer.concat([
    words(0x02014b50, madeOnUnix),
    facts,
    Buffer.alloc(6),
    words(executable, 0),
    Buffer.from(name),
  ]);
  const end = Buffer.concat([words(0x06054b50, 0, 0x10001, listing.length, entry.length), Buffer.alloc(2)]);
  return Buffer.concat([entry, listing, end]);
}

async function cloneWith(program, answer = (response, zip) => response.end(zip)) {
  const zip = zipOf('electron', `#!/bin/sh\n${program}\nexit\n${'#'.repeat(300_000)}`);
  const sums = {
    [`electron-v${version}-linux-${process.arch}.zip`]: createHash('sha256').update(zip).digest('hex'),
  };
  const here = scratch({
    'package.json': '{ "type": "module" }',
    'dist/node/cli.cjs': `exports.main = (args) => console.log('served:', ...args);`,
    'node_modules/electron/checksums.json': JSON.stringify(sums),
    'photos/a.png': '',
  });
  for (const path of ['scripts', 'node_modules/electron/install.js', 'node_modules/electron/package.json'])
    cpSync(join(ROOT, path), here.path(path), { recursive: true });
  for (const path of ['node_modules/@electron', 'node_modules/@electron-internal'])
    symlinkSync(join(ROOT, path), here.path(path));
  here.write(
    'scripts/set-up.js',
    `export const ROOT = ${JSON.stringify(here.folder)}, installAndBuild = () => {};`,
  );

  const mirror = createServer((_request, response) => answer(response, zip));
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void mirror.close());
  // Nothing is inherited, so no setting of the user's can lead the installer elsewhere.
  const env = {
    DISPLAY: ':9',
    ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
    ELECTRON_RUN_AS_NODE: '1',
    INIT_CWD: here.path('photos'),
    electron_config_cache: here.path('cache'),
  };
  async function start() {
    const child = spawn(process.execPath, [here.path('scripts/start.js'), 'a.png'], { env });
    const [stdout, stderr] = await Promise.all([child.stdout.toArray(), child.stderr.toArray()]);
    return { stdout: stdout.join(''), stderr: stderr.join('') };
  }
  return { here, start };
}

describe.skipIf(process.platform !== 'linux')('npm start', () => {
  test("downloads Electron once, shows how far it is, and runs it in the user's folder", async () => {
    const { here, start } = await cloneWith('echo "$(pwd -P) $* [$ELECTRON_RUN_AS_NODE]"');
    const stdout = `${realpathSync(here.path('photos'))} ${here.folder} a.png []\n`;
    expect(await start()).toEqual({
      stdout,
      stderr: expect.stringMatching(/^Downloading.*0\.3 of 0\.3 MB\n$/s),
    });
    expect(await start()).toEqual({ stdout, stderr: '' });
  });

  test.each([
    ['a refusal', (response) => response.writeHead(403).end(), 'Response code 403'],
    ['a broken connection', (response) => response.destroy(), 'other side closed'],
    ['a wrong file', (response) => response.end('a login page'), 'Generated checksum .* did not match'],
  ])('names %s as the cause, and serves the app instead', async (_, answer, cause) => {
    const { stdout, stderr } = await (await cloneWith('', answer)).start();
    expect(stderr).toMatch(new RegExp(`^Electron cannot run here \\(its download failed: ${cause}`, 'm'));
    expect(stdout).toBe('served: app a.png\n');
  });

  test("prints the remedy for Ubuntu's sandbox, and does not try again without one", async () => {
    const { here, start } = await cloneWith(
      'echo run; echo "FATAL: The SUID sandbox helper binary was found, but is not configured correctly." >&2; exit 133',
    );
    const { stdout, stderr } = await start();
    const helper = `'${here.path('node_modules/electron/dist/chrome-sandbox')}'`;
    expect(stderr).toContain(`sudo chown root ${helper} && sudo chmod 4755 ${helper}`);
    expect(stdout).toBe('run\nserved: app a.png\n');
  });
});
