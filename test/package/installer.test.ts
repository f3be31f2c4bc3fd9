/** What can be known of the installers without Electron's binary. test/main runs the files that they hold. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { DebugLogger } from 'builder-util';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.js';

const config = await getConfig(ROOT, 'electron-builder.yml', null);

test("the configuration fits electron-builder's schema", async () => {
  const logger = new DebugLogger(false);
  await validateConfiguration(config, logger);
  await expect(validateConfiguration({ ...config, linux: { taget: 'deb' } }, logger)).rejects.toThrow();
});

test('Windows is offered the same file types as the other systems, under "Open with" alone', () => {
  // electron-builder would make the app the default program for any of these.
  expect([config.fileAssociations, config.win?.fileAssociations]).toEqual([undefined, undefined]);
  const types = [config.mac!.fileAssociations!].flat();
  expect(config.linux!.fileAssociations).toEqual(types);
  expect(types.filter(({ rank }) => rank !== 'Alternate')).toEqual([]);

  const script = readFileSync(join(ROOT, config.nsis!.include!), 'utf8');
  const found = (pattern: RegExp): string[] => [...script.matchAll(pattern)].map((match) => match[1]);
  expect(found(/\{ACTION\} (\w+)/g)).toEqual(types.map(({ ext }) => ext));
  expect(found(/WriteReg\w+ \w+ "Software\\Classes\\(\.[^"]*)"/g)).toEqual(['.${EXT}\\OpenWithProgids']);
});

test("the AppImage's desktop entry does not get electron-builder's default of --no-sandbox", () => {
  expect(config.appImage?.executableArgs).toEqual([]);
});

test('the icon is drawn where the configuration looks, large enough for macOS', async () => {
  execFileSync(process.execPath, [join(ROOT, 'scripts', 'icon.js')]);
  expect(await sharp(join(ROOT, config.icon!)).metadata()).toMatchObject({ width: 1024, height: 1024 });
});
