import type { BrowserWindow as Real, BrowserWindowConstructorOptions as Options, Event } from 'electron';
import type { AppCalls, WindowState } from '../contract.js';
import { allowOnly, emitter, model, newEvent, refuse } from '../strict.js';
import { needReady, openWindows, windowHasClosed } from './app.js';
import { desktop } from './system.js';
import { Contents } from './web-contents.js';

type Events = { 'ready-to-show': []; close: [event: Event]; closed: [] };

interface OpenWindow {
  readonly api: Real;
  readonly state: WindowState;
  readonly contents: Contents;
}

let current: OpenWindow | undefined;

export function openWindow(): OpenWindow {
  if (!current) throw new Error('no window is open');
  return current;
}

function checkOptions(options: Options): void {
  allowOnly("a window's options", options, [
    'x',
    'y',
    'width',
    'height',
    'minWidth',
    'minHeight',
    'show',
    'webPreferences',
  ]);
  const { webPreferences: preferences = {} } = options;
  allowOnly('webPreferences', preferences, ['sandbox', 'contextIsolation', 'nodeIntegration', 'spellcheck']);
  if (preferences.sandbox === false || preferences.contextIsolation === false || preferences.nodeIntegration)
    refuse('a page that can reach Node');
}

function create(options: Options = {}): Real {
  needReady('BrowserWindow');
  if (current) refuse('a second window');
  checkOptions(options);
  const { x = 0, y = 0, width = 800, height = 600, show: visible = true } = options;
  const state = {
    bounds: { x, y, width, height },
    visible,
    minimized: false,
    maximized: false,
    fullScreen: false,
  };
  const events = emitter<Events, Real>('BrowserWindow', ['ready-to-show', 'close', 'closed']);
  const contents = new Contents();
  const isDestroyed = (): boolean => !openWindows.has(close);

  function live(): WindowState {
    if (isDestroyed()) throw new TypeError('Object has been destroyed');
    return state;
  }

  function close(): void {
    const event = newEvent();
    events.emit('close', event);
    if (event.defaultPrevented) refuse('a window that stays open');
    openWindows.delete(close);
    current = undefined;
    void desktop.closePage();
    events.emit('closed');
    windowHasClosed();
  }

  const api = model<Real>('BrowserWindow', {
    ...events.members,
    webContents: contents.api,
    async loadURL(url, loadOptions) {
      allowOnly("loadURL's options", loadOptions, []);
      await contents.load(url, { width: live().bounds.width, height: live().bounds.height });
      if (!isDestroyed()) events.emit('ready-to-show');
    },
    close,
    isDestroyed,
    show: () => void (live().visible = true),
    focus: () => void live(),
    maximize: () => void Object.assign(live(), { maximized: true, visible: true }),
    restore: () => void (live().minimized = false),
    isMinimized: () => live().minimized,
    isMaximized: () => live().maximized,
    getNormalBounds: () => ({ ...live().bounds }),
  });
  openWindows.add(close);
  current = { api, state, contents };
  return api;
}

export const BrowserWindow = new Proxy(class {} as typeof Real, {
  construct: (_target, [options]: [Options?]) => create(options),
  get: (_target, key) => refuse(`BrowserWindow.${String(key)}`),
});

export const windowCalls = {
  windowState: () => current?.state,
  arrangeWindow: (change) => void Object.assign(openWindow().state, change),
  crashPage: () => openWindow().contents.crash(),
  mayLeaveFor: (url) => openWindow().contents.mayLeaveFor(url),
} satisfies Partial<AppCalls>;
