/** Starts the built desktop app on the stand-in for Electron. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { SOON } from './app.js';
import { ROOT } from './command.js';
import { bundleStandIn } from './electron/desktop/bundle.js';
import { Instance } from './electron/desktop/instance.js';

/** For one test file. `folder` lasts as long as the file's tests, and lies outside the checkout. */
export function useDesktop() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'voronette-desktop-')));
  const standIn = join(folder, 'stand-in');
  let browser;
  beforeAll(async () => ([browser] = await Promise.all([launchBrowser(), bundleStandIn(standIn)])));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  /** In the scratch folder `here`, and not yet ready. Its processes may complain only as `complaints` says. */
  async function launch(here, { complaints = /^$/, ...options } = {}) {
    mkdirSync(here.path('Documents'), { recursive: true });
    const instance = new Instance({
      browser,
      standIn,
      appPath: ROOT,
      args: [],
      platform: 'linux',
      cwd: here.folder,
      userData: here.path('profile'),
      documents: here.path('Documents'),
      workAreas: [{ x: 0, y: 0, width: 1100, height: 720 }],
      ...options,
    });
    onTestFinished(async () => {
      await instance.quit();
      expect(instance.complaints).toMatch(complaints);
    });
    await instance.started;
    return instance;
  }

  async function start(here, options = {}) {
    const instance = await launch(here, options);
    await instance.app.becomeReady();
    return { instance, app: instance.app, page: await pageOf(instance) };
  }

  return { folder, launch, start };
}

export async function pageOf(instance) {
  let hasEnded = false;
  void instance.exitCode.then(() => (hasEnded = true));
  await expect.poll(() => hasEnded || instance.page !== undefined, SOON).toBe(true);
  expect(instance.page, [...instance.dialogs, instance.complaints].join('\n')).toBeDefined();
  return instance.page;
}

/** Waits until Reduce has opened this picture, and fails at once if it shows an error instead. */
export async function expectOpen(page, name) {
  const title = page.locator('strong.name').getByText(name, { exact: true });
  const shown = title.or(page.getByRole('alert').filter({ hasText: name }));
  expect(await shown.first().textContent(SOON)).toBe(name);
}

/** The names in the batch, once it has this many. */
export async function batchOf(page, count) {
  const names = page.getByRole('region', { name: 'Batch' }).getByRole('rowheader');
  await expect.poll(() => names.count(), SOON).toBe(count);
  return names.allTextContents();
}
