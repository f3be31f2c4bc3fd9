/** The desktop app at its work, on the stand-in for Electron: as it is built, and as electron-builder packs it. */
import { copyFileSync, existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { button, field, settled, SOON, textOf } from '../support/app.js';
import { ROOT, scratch } from '../support/command.js';
import { batchOf, expectOpen, pageOf, useDesktop } from '../support/desktop.js';
import { packApp } from '../support/electron/desktop/pack.js';
import { bmp24, ppmOf } from '../support/image-files.js';
import { photo, toSharp } from '../support/pictures.js';

const { folder, launch, start } = useDesktop();
const picture = photo(64, 48);
const encoded = (format, options = {}) => toSharp(picture).toFormat(format, options).toBuffer();
const jpeg = await encoded('jpeg');

let packed;
beforeAll(async () => void (packed = await packApp(ROOT, join(folder, 'packed'))));

async function expectSaved(here, name, expected) {
  await expect.poll(() => existsSync(here.path(`Documents/${name}`)), SOON).toBe(true);
  expect(here.read(`Documents/${name}`).equals(here.read(expected)), name).toBe(true);
}

describe.each([
  ['the build', () => ROOT],
  ['the packed app', () => packed],
])('%s', (_, appPath) => {
  test("on Linux, reduces a JPEG and then a folder of every format to the command's bytes, without native code", async () => {
    const formats = {
      'a.avif': await encoded('avif', { effort: 0 }),
      'b.bmp': bmp24(picture),
      'c.gif': await encoded('gif', { effort: 1 }),
      'd.jpg': await encoded('jpeg', { progressive: true }),
      'e.png': await encoded('png'),
      'f.png': await encoded('png', { progressive: true }),
      'g.ppm': ppmOf(picture),
      'h.tif': await encoded('tiff', { compression: 'lzw' }),
      'more/i.webp': await encoded('webp'),
    };
    const here = scratch({ 'my holiday é.jpg': jpeg, 'depths.csv': 'x,y,fathoms\n0,0,1\n1,0,2\n0,1,3\n' });
    for (const [name, bytes] of Object.entries(formats)) here.write(`all/${name}`, bytes);
    here.succeed(['reduce', 'my holiday é.jpg', 'all', '--colors', '24']);

    const { instance, app, page } = await start(here, { appPath: appPath(), args: ['my holiday é.jpg'] });
    await expectOpen(page, 'my holiday é.jpg');
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await field(page, 'Colours').fill('24');
    await settled(page);
    await button(page, 'Save…').click();
    await expectSaved(here, 'my holiday é-reduced.png', 'my holiday é-reduced.png');

    await app.arrangeWindow({ minimized: true });
    const second = await launch(here, {
      appPath: appPath(),
      args: ['.'],
      cwd: here.path('all'),
      first: instance,
    });
    expect(await second.exitCode).toBe(0);
    expect(await batchOf(page, 9)).toEqual(Object.keys(formats));
    expect(await app.windowState()).toMatchObject({ visible: true, minimized: false });
    await button(page, 'Save all…').click(SOON);
    const outputs = readdirSync(here.path('all'), { recursive: true }).filter((name) =>
      name.includes('-reduced'),
    );
    expect(outputs).toHaveLength(9);
    for (const name of outputs) await expectSaved(here, name, `all/${name}`);

    await launch(here, { appPath: appPath(), args: ['depths.csv'], first: instance });
    await page.getByRole('columnheader', { name: 'fathoms' }).waitFor({ state: 'attached' });
    expect([await app.addons(), instance.dialogs]).toEqual([[], []]);
  });

  test('takes files that come before it is ready, and outlives a decoder that is killed in mid-file', async () => {
    const here = scratch({
      'a.jpg': jpeg,
      'b.jpg': jpeg,
      'fatal.jpg': Buffer.concat([jpeg, Buffer.from('FATAL')]),
    });
    const options = { appPath: appPath(), platform: 'darwin' };
    const first = await launch(here, options);
    const { app } = first;
    await app.killUtilityAt('FATAL');
    await app.openFiles([here.path('a.jpg'), here.path('gone.jpg')]);
    const second = await launch(here, { ...options, args: ['b.jpg'], first });
    await second.exitCode;
    await app.becomeReady();
    const page = await pageOf(first);
    expect(await batchOf(page, 2)).toEqual(['a.jpg', 'b.jpg']);
    await expectOpen(page, 'a.jpg');
    expect(first.dialogs).toEqual([expect.stringMatching(/cannot be opened\n.*gone\.jpg: no such file/)]);

    await app.openFiles([here.path('fatal.jpg')]);
    await expect.poll(textOf(page.getByRole('alert')), SOON).toMatch(/fatal\.jpg: the decoder stopped/);
    // The new decoder gets both files before it has started, so it holds both when it dies.
    const statuses = await page.evaluate(
      (files) =>
        Promise.all(
          files.map(
            async (bytes) =>
              (await fetch('/decode', { method: 'POST', body: Uint8Array.from(bytes) })).status,
          ),
        ),
      [[...here.read('fatal.jpg')], [...jpeg]],
    );
    expect(statuses).toEqual([422, 200]);
    await app.openFiles([here.path('b.jpg')]);
    await expectOpen(page, 'b.jpg');
    await app.openFiles([here.path('b.jpg'), here.path('a.jpg')]);
    expect(await batchOf(page, 2)).toEqual(['b.jpg', 'a.jpg']);
    expect((await app.addons())[0]).toMatch(/sharp-.*\.node$/);
  });

  test('does what each item of its menu says', async () => {
    const here = scratch({ 'a.jpg': jpeg, 'b.jpg': jpeg });
    const { instance, app, page } = await start(here, { appPath: appPath(), args: ['a.jpg'] });
    const untried = new Set(await app.menuItems());
    const click = (item) => (untried.delete(item), app.clickMenu(item));
    const colours = field(page, 'Colours');
    async function expectColours(item, value) {
      await click(item);
      await expect.poll(() => colours.inputValue(), { ...SOON, message: item }).toBe(value);
    }
    await expectOpen(page, 'a.jpg');

    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click('File > Open…')]);
    await chooser.setFiles(here.path('b.jpg'));
    await expectOpen(page, 'b.jpg');
    await colours.fill('12');
    await colours.blur();
    await expectColours('Edit > Undo', '256');
    await expectColours('Edit > Redo', '12');
    await colours.focus();
    await click('Edit > selectAll');
    await expectColours('Edit > copy', '12');
    await expectColours('Edit > cut', '');
    await expectColours('Edit > paste', '12');
    await settled(page);
    await button(page, 'Save…').click({ trial: true });
    await click('File > Save…');
    here.succeed('reduce b.jpg --colors 12');
    await expectSaved(here, 'b-reduced.png', 'b-reduced.png');

    const width = () =>
      page
        .locator('.scene')
        .first()
        .evaluate(({ clientWidth }) => clientWidth);
    const fitted = await width();
    await click('View > Zoom In');
    await expect.poll(width, SOON).toBeGreaterThan(fitted);
    await click('View > Fit');
    await expect.poll(width, SOON).toBe(fitted);
    await click('View > Zoom Out');
    await expect.poll(width, SOON).toBeLessThan(fitted);
    for (const name of ['Resample', 'Compare', 'Reduce']) {
      await click(`View > ${name}`);
      await expect.poll(textOf(page.locator('nav [aria-current]')), SOON).toBe(name);
    }
    await click('View > togglefullscreen');
    await click('Window > minimize');
    expect(await app.windowState()).toMatchObject({ fullScreen: true, minimized: true });
    await click('File > quit');
    expect([await instance.exitCode, [...untried]]).toEqual([0, []]);
  });
});

test('the packed app can reach no node_modules but its own', () => {
  for (let above = join(packed, '..'); above !== join(above, '..'); above = join(above, '..'))
    expect(existsSync(join(above, 'node_modules')), above).toBe(false);
});

test('a decoder that cannot start is called that, and no file is called damaged', async () => {
  function remove(path) {
    renameSync(join(packed, path), join(packed, `${path}.gone`));
    onTestFinished(() => renameSync(join(packed, `${path}.gone`), join(packed, path)));
  }
  const here = scratch({ 'a.jpg': jpeg, 'b.png': await encoded('png') });
  remove('dist/main/service-process.js');
  remove('node_modules/@img/sharp-wasm32');
  const { instance, page } = await start(here, {
    appPath: packed,
    args: ['a.jpg'],
    complaints: /service-process/,
  });
  const alert = textOf(page.getByRole('alert'));
  await expect
    .poll(alert, SOON)
    .toMatch(/^a\.jpg: the image decoder cannot start \(its process ended with code 1\)/);

  const script = join(packed, 'dist/main/service-process.js');
  copyFileSync(`${script}.gone`, script);
  const open = (name) => launch(here, { appPath: packed, args: [name], first: instance });
  await open('b.png');
  await expectOpen(page, 'b.png');
  await open('a.jpg');
  await expect
    .poll(alert, SOON)
    .toMatch(/^a\.jpg: the image decoder cannot start \(Cannot find module .*wasm32/);
});
