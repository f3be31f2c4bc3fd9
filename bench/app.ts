/** How the Reduce workspace responds, in Chromium: long tasks, the wait for a first result, and memory. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import sharp from 'sharp';
import { launchBrowser } from '../scripts/browser.js';
import { startApp } from '../scripts/serve-app.js';
import { corpus, median, printTable, SCRATCH, sum } from './harness.js';

async function settled(page: Page): Promise<void> {
  await page.waitForTimeout(50);
  await page.getByRole('progressbar').waitFor({ state: 'detached', timeout: 120_000 });
}

async function open(page: Page, file: string): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open…' }).click();
  await (await chooser).setFiles(file);
  await page.getByText(basename(file), { exact: true }).waitFor();
  await settled(page);
}

/** From a changed colour count until a new picture is decoded and in place on the reduced side. */
async function firstResult(page: Page, colours: number): Promise<number> {
  const milliseconds = await page.getByLabel('Colours', { exact: true }).evaluate(
    (input: HTMLInputElement, value) =>
      new Promise<number>((resolve) => {
        const started = performance.now();
        const observer = new MutationObserver((changes) => {
          if (!changes.some(({ target }) => (target as Element).ariaLabel === 'Reduced, right')) return;
          resolve(performance.now() - started);
          observer.disconnect();
        });
        observer.observe(document.body, { childList: true, subtree: true });
        input.value = value;
        input.dispatchEvent(new Event('input', { bubbles: true }));
      }),
    String(colours),
  );
  await settled(page);
  return milliseconds;
}

/** Opening, reducing again, zooming and the heat map. The browser reports only tasks over 50 ms. */
async function longestTask(page: Page): Promise<string> {
  const file = join(SCRATCH, '24-megapixels.jpg');
  await sharp(corpus('large')[0]).resize(6000, 4000).toFile(file);
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
    return durations;
  });
  await open(page, file);
  await firstResult(page, 40);
  for (const key of ['Control+=', 'Control+=', 'Control+0']) await page.keyboard.press(key);
  for (const on of [true, false]) {
    await page.getByLabel('Heat map', { exact: true }).setChecked(on);
    await settled(page);
  }
  const durations = await tasks.jsonValue();
  return durations.length > 0 ? `${Math.max(...durations).toFixed(0)} ms` : 'under 50 ms';
}

/** The proportional set size of all the browser's processes. Linux only. */
async function megabytes(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const sizeOf = ({ id }: { id: number }): number =>
    Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))?.[1]);
  return (sum(processInfo.map(sizeOf)) * 1024) / 1e6;
}

export async function run(): Promise<void> {
  const [photos, large] = [corpus('photos'), corpus('large')];
  const { address, stop } = await startApp();
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(address);
    const rows = [];
    for (let opened = 1; opened <= 100; opened++) {
      await open(page, photos[opened % photos.length]);
      if (opened % 25 === 0)
        rows.push({
          What: `Memory after ${opened} photos`,
          Figure: `${(await megabytes(browser)).toFixed(0)} MB`,
        });
    }
    for (const file of large) {
      await open(page, file);
      const times = [];
      for (const colours of [200, 16, 64, 128, 256]) times.push(await firstResult(page, colours));
      rows.push({
        What: `First result, ${basename(file)}`,
        Figure: `${median(times).toFixed(0)} ms, at most ${Math.max(...times).toFixed(0)}`,
      });
    }
    rows.push({ What: 'Longest main-thread task, 24 megapixels', Figure: await longestTask(page) });
    printTable('The app', rows);
  } finally {
    await browser.close();
    stop();
  }
}
