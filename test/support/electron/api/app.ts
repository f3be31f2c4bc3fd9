import type { App, Event } from 'electron';
import type { AppCalls } from '../contract.js';
import { emitter, model, newEvent, refuse } from '../strict.js';
import { desktop, exit, setting } from './system.js';

type Events = {
  'open-file': [event: Event, path: string];
  'second-instance': [event: Event, argv: string[], folder: string, data: unknown];
  activate: [event: Event, hasVisibleWindows: boolean];
  'window-all-closed': [];
};

const events = emitter<Events, App>('app', ['open-file', 'second-instance', 'activate', 'window-all-closed']);

/** For each open window, the way to close it. */
export const openWindows = new Set<() => void>();

let isReady = false;
let isQuitting = false;
let announceReady: () => void;
const ready = new Promise<void>((resolve) => (announceReady = resolve));

export function needReady(what: string): void {
  if (!isReady) throw new Error(`${what} cannot be used before the app is ready`);
}

function needMacOs(event: string): void {
  if (setting.platform !== 'darwin') refuse(`'${event}' on ${setting.platform}`);
}

function quit(): void {
  isQuitting = true;
  for (const close of openWindows) close();
  exit(0);
}

export function windowHasClosed(): void {
  if (openWindows.size === 0 && !isQuitting && !events.emit('window-all-closed')) quit();
}

export const app = model<App>('app', {
  ...events.members,
  isPackaged: setting.appPath.endsWith('.asar'),
  isReady: () => isReady,
  whenReady: () => ready,
  getPath: (name) => (name === 'userData' ? setting.userData : refuse(`the path '${name}'`)),
  requestSingleInstanceLock(data) {
    // Chromium adds to the arguments and changes their order.
    const argv = [process.argv[0], '--original-process-start-time=1', ...process.argv.slice(1).reverse()];
    if (!setting.isFirstInstance) void desktop.notifyFirstInstance(argv, process.cwd(), data ?? null);
    return setting.isFirstInstance;
  },
  quit,
  exit: (code = 0) => exit(code),
});

export const appCalls = {
  quit,
  becomeReady(): void {
    isReady = true;
    announceReady();
    if (setting.platform === 'darwin') events.emit('activate', newEvent(), false);
  },
  openFiles(paths): void {
    needMacOs('open-file');
    for (const path of paths) {
      const event = newEvent();
      events.emit('open-file', event, path);
      if (!event.defaultPrevented) throw new Error(`the app did not take ${path}`);
    }
  },
  secondInstance(argv, folder, data): void {
    // Electron holds it back until after 'ready'.
    void ready.then(() => events.emit('second-instance', newEvent(), argv, folder, data));
  },
  activate(): void {
    needMacOs('activate');
    events.emit('activate', newEvent(), openWindows.size > 0);
  },
} satisfies Partial<AppCalls>;
