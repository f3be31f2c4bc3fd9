import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { startApp } from './command.js';

/**
 * Serves the built app and starts a browser for one test file. Returns the way to open it as a new user, or as one
 * who left it with these groups of `settings`: starting in another workspace saves tracing Reduce's sample.
 */
export function useApp() {
  let browser, app;
  beforeAll(async () => ([browser, app] = await Promise.all([launchBrowser(), startApp()])));
  afterAll(async () => {
    app?.stop();
    await browser?.close();
  });

  return async ({ address = app.address, setUp = undefined, settings = undefined, ...options } = {}) => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(SOON.timeout);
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
    if (settings) {
      const stored = JSON.stringify({ version: 1, groups: settings });
      await page.addInitScript((text) => (localStorage['voronette.settings'] ??= text), stored);
    }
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

/** Drops files and folders that are on the disk, as a file manager does. */
export async function dropPaths(page, files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
}

/** Waits until no work is under way, and every picture has been decoded. */
export async function settled(page) {
  await page
    .locator('[role=progressbar], [aria-busy]')
    .first()
    .waitFor({ state: 'detached', timeout: 90_000 });
}

/** For `setUp`: lets `holdResults` come between the engine and the page. */
export function interceptEngine() {
  const [names, held] = [new Map(), (window['held'] = new Map())];
  window.Worker = class extends Worker {
    postMessage(message) {
      if (message.kind === 'call') names.set(message.id, message.name);
      super.postMessage(message);
    }
    set onmessage(listener) {
      super.onmessage = (event) => {
        const queue = event.data.kind === 'result' && held.get(names.get(event.data.id));
        if (queue) queue.push(() => listener(event));
        else listener(event);
      };
    }
  };
}

/** Keeps the results of one of the engine's calls from the page until they are released, to force an order of events. */
export async function holdResults(page, name) {
  await page.evaluate((name) => void window['held'].set(name, []), name);
  return {
    ready: () =>
      expect
        .poll(() => page.evaluate((name) => window['held'].get(name).length, name), SOON)
        .toBeGreaterThan(0),
    release: () =>
      page.evaluate((name) => {
        const queue = window['held'].get(name);
        window['held'].delete(name);
        for (const deliver of queue) deliver();
      }, name),
  };
}

/** From now on the page's time passes only by `page.clock.runFor`. */
export async function stopTime(page) {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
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
