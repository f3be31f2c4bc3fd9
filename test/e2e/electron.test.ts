/** The desktop app's smoke test. VORONETTE_PACKAGED_APP names a packaged program to try instead of the clone. */
import { _electron as electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { electronBinary, hasDisplay } from '../../scripts/electron-binary.js';
import { ROOT, scratch } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';

const packaged = process.env.VORONETTE_PACKAGED_APP;
const executablePath = packaged ?? electronBinary();

test('Electron opens an isolated window and decodes the image named at launch', async ({ skip }) => {
  // Where this test is the point of the run, it must not pass by being skipped.
  if (process.env.VORONETTE_REQUIRE_ELECTRON) expect(executablePath).toBeDefined();
  else skip(!executablePath || !hasDisplay(), "needs Electron's binary and a display");

  // A JPEG goes through sharp, in the utility process.
  const here = scratch({ 'holiday.jpg': await toSharp(photo(300, 200)).jpeg().toBuffer() });
  const app = await electron.launch({
    executablePath,
    chromiumSandbox: true,
    args: [`--user-data-dir=${here.path('profile')}`, ...(packaged ? [] : [ROOT]), here.path('holiday.jpg')],
  });
  onTestFinished(() => app.close());

  const page = await app.firstWindow();
  await page.getByRole('img', { name: 'Original' }).waitFor();
  await page.getByRole('img', { name: /^Reduced/ }).waitFor();
  expect(await page.evaluate(() => [location.protocol, crossOriginIsolated])).toEqual(['app:', true]);
  await expect
    .poll(() => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible()))
    .toBe(true);
});
