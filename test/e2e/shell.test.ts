import axe from 'axe-core';
import { expect, test } from 'vitest';
import { button, field, settled, SOON, transferFiles, useApp } from '../support/app.js';
import { animatedPng } from '../support/image-files.js';
import { photo } from '../support/pictures.js';

const openApp = useApp();

test.each(['light', 'dark'])(
  'in the %s theme at 1024×700, all fits and axe finds nothing serious',
  async (colorScheme) => {
    const page = await openApp({
      colorScheme,
      viewport: { width: 1024, height: 700 },
      reducedMotion: 'reduce',
      settings: { trace: { samples: 500 }, compare: { side: 64 } },
    });
    const files = {
      [`${'a long name '.repeat(12)}.png`]: animatedPng([photo(64, 48, 1), photo(64, 48, 2)]),
      'notes.png': 'just text',
    };
    await page.evaluate(axe.source);
    async function expectSound(where) {
      await settled(page);
      const findings = await page.evaluate(async () => [
        ...(await window['axe'].run()).violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .flatMap(({ id, nodes }) =>
            nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
          ),
        ...[...document.querySelectorAll('html, .bar, .scroll, header, footer, .caption')]
          .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth + 1)
          .map(({ textContent }) => `overflows: ${textContent}`),
        ...[...document.querySelectorAll('.caption, .colour-bar')]
          .filter((label) => {
            const [own, pane] = [label, document.querySelector('.pane')].map((one) =>
              one.getBoundingClientRect(),
            );
            return own.bottom > pane.top && own.top < pane.bottom;
          })
          .map(({ textContent }) => `covers the picture: ${textContent}`),
      ]);
      expect.soft(findings, where).toEqual([]);
    }
    await transferFiles(page, 'drop', files);
    // One entry of an animated PNG's palette goes to the pixels that do not change.
    await page.getByRole('heading', { name: '255 colours' }).waitFor();
    await field(page, 'Heat map').check();
    await page.getByText('More options').click();
    await page.getByText('RGB cube').click();
    await expectSound('Reduce');
    await page.keyboard.press('Control+2');
    await field(page, 'Rays').waitFor();
    await expectSound('Resample');
    await page.keyboard.press('Control+3');
    await field(page, 'Grid side').waitFor();
    await expectSound('Compare');
    await button(page, 'Run').click();
    await field(page, 'Figures').waitFor();
    await expectSound("Compare's outputs");
  },
);

test('settings outlast a reload', async () => {
  const page = await openApp();
  await field(page, 'Colours').fill('9');
  await field(page, 'Theme').selectOption('dark');
  await page.reload();
  expect([await field(page, 'Colours').inputValue(), await field(page, 'Theme').inputValue()]).toEqual([
    '9',
    'dark',
  ]);
});

test('settings stored in format 1 open whole', async () => {
  const groups = {
    shell: { theme: 'dark', workspace: 'reduce' },
    'reduce-right': { palette: 'custom', custom: ['#102030', '#f0e0d0'], dither: 'ordered', strength: 0.4 },
    compare: { side: 48 },
  };
  const stored = JSON.stringify({ version: 1, groups });
  const page = await openApp({
    setUp: `localStorage.setItem('voronette.settings', ${JSON.stringify(stored)})`,
  });
  await button(page, /#102030/).waitFor();
  const values = ['Theme', 'Dither', 'Strength, %'].map((name) => field(page, name).inputValue());
  expect(await Promise.all(values)).toEqual(['dark', 'ordered', '40']);
  await button(page, 'Compare').click();
  await expect.poll(() => field(page, 'Grid side').inputValue(), SOON).toBe('48');
});

test('damaged settings give way to the defaults', async () => {
  const page = await openApp({ setUp: `localStorage.setItem('voronette.settings', '{"version":1,"gro')` });
  expect(await field(page, 'Colours').inputValue()).toBe('256');
});
