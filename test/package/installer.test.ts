/** What can be known of the installers without Electron's binary. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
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

test('the main entry is packaged, and all that is to be unpacked exists', () => {
  const { main } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(JSON.stringify(config.files)).toContain(`"${dirname(main)}/**"`);
  const paths = [main, ...(config.asarUnpack as string[]).map(dirname)];
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('the icon is drawn where the configuration looks, large enough for macOS', async () => {
  execFileSync(process.execPath, [join(ROOT, 'scripts', 'icon.js')]);
  expect(await sharp(join(ROOT, config.icon!)).metadata()).toMatchObject({ width: 1024, height: 1024 });
});
