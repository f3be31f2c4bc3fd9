/** One run of the app, as a test sees it. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { SETTING_VARIABLE, type AppCalls, type DesktopCalls, type Setting } from '../contract.js';
import { answerOver, callOver, type Remote } from '../link.js';
import { addPickers } from './pickers.js';

export interface Launch extends Omit<Setting, 'isFirstInstance'> {
  readonly browser: Browser;
  /** Where `bundleStandIn` wrote. */
  readonly standIn: string;
  readonly cwd: string;
  /** Where the user saves. Like any Documents folder, it is restricted but the files in it are not. */
  readonly documents: string;
  readonly env?: Record<string, string>;
  /** The instance that holds the lock. */
  readonly first?: Instance;
}

export class Instance {
  readonly app: Remote<AppCalls>;
  /** The entry has run. The app is not ready until `app.becomeReady()`. */
  readonly started: Promise<void>;
  readonly exitCode: Promise<number | null>;
  readonly dialogs: string[] = [];
  /** All that the app's processes have written to standard error, and its pages have thrown. */
  complaints = '';
  /** The window's page, once it has loaded. */
  page: Page | undefined;
  private context: Promise<BrowserContext> | undefined;

  constructor(private readonly launch: Launch) {
    const { appPath, args, platform, userData, workAreas, first, standIn, cwd, env } = launch;
    const setting: Setting = { appPath, args, platform, userData, workAreas, isFirstInstance: !first };
    const child = fork(join(standIn, 'main.mjs'), {
      cwd,
      execArgv: [],
      stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
      serialization: 'advanced',
      env: {
        ...process.env,
        NODE_PATH: undefined,
        APPIMAGE: undefined,
        // Should anything load the real package, it then starts no download.
        ELECTRON_OVERRIDE_DIST_PATH: standIn,
        [SETTING_VARIABLE]: JSON.stringify(setting),
        ...env,
      },
    });
    child.stderr?.on('data', (text: Buffer) => (this.complaints += String(text)));
    this.app = callOver<AppCalls>(child);
    this.exitCode = once(child, 'close').then(() => child.exitCode);
    this.started = new Promise((resolve, reject) => {
      answerOver<DesktopCalls>(child, { ...this.desktopCalls(), started: resolve });
      void this.exitCode.then((code) => (code ? reject(new Error(this.complaints)) : resolve()));
    });
  }

  async quit(): Promise<void> {
    await this.app.quit();
    await this.exitCode;
    await (await this.context)?.close();
  }

  private async newContext(): Promise<BrowserContext> {
    const context = await this.launch.browser.newContext();
    context.on('weberror', (error) => (this.complaints += `${error.error().message}\n`));
    await addPickers(context, this.launch.documents, (path, isDirectory) =>
      this.app.mayWrite(path, isDirectory, isDirectory),
    );
    return context;
  }

  private desktopCalls(): Omit<DesktopCalls, 'started'> {
    return {
      notifyFirstInstance: (...message) => void this.launch.first?.app.secondInstance(...message),
      loadPage: async (url, size) => {
        const page = await (await (this.context ??= this.newContext())).newPage();
        await page.setViewportSize(size);
        await page.goto(url);
        this.page = page;
      },
      runInPage: async (script) => this.page?.evaluate(script),
      pressKeys: async (keys) => this.page?.keyboard.press(keys),
      closePage: async () => {
        const { page } = this;
        this.page = undefined;
        await page?.close().catch(() => undefined);
      },
      showDialog: (text) => {
        this.dialogs.push(text);
        return 0;
      },
    };
  }
}
