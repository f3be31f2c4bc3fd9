import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { startApp } from './command.js';

/** Serves the built app and starts a browser for one test file. Returns the way to open it as a new user. */
export function useApp() {
  let browser, app;
  beforeAll(async () => ([browser, app] = await Promise.all([launchBrowser(), startApp()])));
  afterAll(async () => {
    app?.stop();
    await browser?.close();
  });

  return async ({ address = app.address, setUp = undefined, ...options } = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const page = await context.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });
    // The system's file dialogues cannot be driven, so saving takes the way of browsers that lack them.
    await page.addInitScript(() =>
      ['showSaveFilePicker', 'showDirectoryPicker'].forEach((name) => delete window[name]),
    );
    if (setUp) await page.addInitScript(setUp);
    await page.goto(address);
    return page;
  };
}

export const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });

export const field = (page, name) => page.getByLabel(name, { exact: true });

/** Clicks a button that asks for files, and gives it these, by name. */
export async function chooseFiles(page, name, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
  );
}

/** Drops or pastes files, by name. */
export async function transferFiles(page, how, files) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString('base64'),
  ]);
  await page.evaluate(
    ([how, entries]) => {
      const data = new DataTransfer();
      for (const [name, text] of entries)
        data.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(
        how === 'drop' ? new DragEvent('drop', init) : new ClipboardEvent('paste', init),
      );
    },
    [how, entries],
  );
}

/** Waits until no work is under way. */
export async function settled(page) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
  await page.getByRole('progressbar').waitFor({ state: 'detached', timeout: 90_000 });
}

/** Clicks a button that saves a file, and returns that file. */
export async function saved(page, name) {
  await settled(page);
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The words of an element, for `expect.poll`. */
export const textOf = (locator) => () => locator.allTextContents().then((texts) => texts.join('\n'));

export const SOON = { timeout: 60_000 };

/** Saves through a menu, and returns the file. */
export async function savedFromMenu(page, menu, choice) {
  await settled(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    field(page, menu).selectOption(choice),
  ]);
  return readFileSync(await download.path());
}

/** Runs code in the worker that holds the page's pictures and its GPU. */
export async function inEngine(page, code) {
  const find = () => page.workers().find((worker) => worker.url().includes('engine'));
  await expect.poll(find, SOON).toBeDefined();
  return find().evaluate(code);
}
