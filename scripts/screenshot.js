/** Takes the README's screenshot of the built app: `node scripts/screenshot.js`. */
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { launchBrowser } from './browser.js';
import { startApp } from './serve-app.js';
import { installAndBuild } from './set-up.js';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

installAndBuild();
const { address, stop } = await startApp();
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, colorScheme: 'dark' });
  await page.goto(address);
  await page.getByLabel('Colours', { exact: true }).fill('48');
  await page.getByRole('heading', { name: '48 colours' }).waitFor();
  await page.getByText('RGB cube').click();
  await page.locator('.cube img').first().waitFor();
  await page.locator('[role=progressbar], [aria-busy]').first().waitFor({ state: 'detached' });
  await sharp(await page.screenshot())
    .webp({ quality: 92, smartSubsample: true })
    .toFile(pathOf('docs/screenshot.webp'));
} finally {
  await browser.close();
  stop();
}
