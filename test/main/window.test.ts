/** The life of the desktop app's window, on the stand-in for Electron. */
import { expect, test } from 'vitest';
import { SOON } from '../support/app.js';
import { scratch } from '../support/command.js';
import { batchOf, expectOpen, pageOf, useDesktop } from '../support/desktop.js';
import { bmp24 } from '../support/image-files.js';
import { photo } from '../support/pictures.js';

const { launch, start } = useDesktop();
const LAPTOP = { x: 0, y: 30, width: 1440, height: 870 };
const MONITOR = { x: -1920, y: 0, width: 1920, height: 1080 };
const FILES = { 'a.bmp': bmp24(photo(32, 24)) };

test('the window comes back as it was left, and onto a display that is still there', async () => {
  const here = scratch({ ...FILES, 'profile/window.json': '{"version":1,"x":' });
  const bounds = { x: -1500, y: 100, width: 1100, height: 750 };
  async function run(workAreas, change = {}) {
    const { app, instance } = await start(here, { workAreas, args: ['a.bmp'] });
    await expect.poll(app.windowState, SOON).toMatchObject({ visible: true });
    const state = await app.windowState();
    await app.arrangeWindow(change);
    await instance.quit();
    return state;
  }
  expect(await run([LAPTOP, MONITOR], { bounds, maximized: true })).toMatchObject({
    bounds: { x: 40, y: 35, width: 1360, height: 860 },
    maximized: false,
  });
  expect(await run([LAPTOP, MONITOR])).toMatchObject({ bounds, maximized: true });
  expect((await run([LAPTOP])).bounds).toEqual({ ...bounds, x: 170, y: 90 });
});

test('on macOS the app outlives its page and its window, and keeps to its own address', async () => {
  const here = scratch(FILES);
  const { instance, app, page } = await start(here, { platform: 'darwin', args: ['a.bmp'] });
  await expectOpen(page, 'a.bmp');
  expect(await app.mayLeaveFor('https://other.example/')).toEqual([false, false]);

  await app.crashPage();
  const restarted = await pageOf(instance);
  expect(instance.dialogs).toEqual([expect.stringMatching(/stopped working\n.*oom/)]);
  // The file may have been the cause, so it is not opened again.
  expect(await restarted.evaluate(async () => (await fetch('/launch')).status)).toBe(204);

  await app.clickMenu('File > close');
  expect(await app.windowState()).toBeUndefined();
  await app.openFiles([here.path('a.bmp')]);
  await expectOpen(await pageOf(instance), 'a.bmp');

  await app.clickMenu('File > close');
  await app.clickMenu('View > Compare');
  await (await pageOf(instance)).locator('nav [aria-current]', { hasText: 'Compare' }).waitFor();

  await app.clickMenu('File > close');
  await app.activate();
  await pageOf(instance);
  await app.clickMenu('App > quit');
  expect(await instance.exitCode).toBe(0);
});

test('an AppImage whose launcher has turned the sandbox off gives the remedy, and opens no window', async () => {
  const instance = await launch(scratch(), {
    args: ['--no-sandbox'],
    env: { APPIMAGE: '/opt/Voronette.AppImage' },
    complaints: /chmod 4755/,
  });
  await instance.app.becomeReady();
  expect([await instance.exitCode, instance.page]).toEqual([1, undefined]);
  expect(instance.dialogs).toEqual([expect.stringContaining("'/opt/Voronette.AppImage' --appimage-extract")]);
});

test("folders from the system keep their names, what they hold besides is named, and a name's case is kept", async () => {
  const bmp = FILES['a.bmp'];
  const here = scratch({
    'my trip/0.png': '',
    'my trip/a.bmp': bmp,
    'my trip/b.heic': '',
    'work/a.bmp': bmp,
  });
  const { page } = await start(here, { args: ['my trip', 'work/'] });
  expect(await batchOf(page, 3)).toEqual(['my trip/0.png', 'my trip/a.bmp', 'work/a.bmp']);
  await page.getByText('Passed over my trip/b.heic.').waitFor(SOON);
  expect(await page.getByRole('alert').textContent(SOON)).toMatch(/^my trip\/0\.png: the file is empty/);
});
