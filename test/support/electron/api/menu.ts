import type { KeyboardEvent, Menu as Real, MenuItem, MenuItemConstructorOptions as Item } from 'electron';
import type { AppCalls } from '../contract.js';
import { allowOnly, model, refuse } from '../strict.js';
import { app, needReady } from './app.js';
import { openWindow } from './browser-window.js';
import { desktop, setting } from './system.js';

type Role = NonNullable<Item['role']>;
type Actions = Map<string, () => unknown>;

const ROLES: Partial<Record<Role, () => unknown>> = {
  quit: () => app.quit(),
  close: () => openWindow().api.close(),
  minimize: () => (openWindow().state.minimized = true),
  togglefullscreen: () => (openWindow().state.fullScreen = !openWindow().state.fullScreen),
  cut: () => desktop.pressKeys('ControlOrMeta+x'),
  copy: () => desktop.pressKeys('ControlOrMeta+c'),
  paste: () => desktop.pressKeys('ControlOrMeta+v'),
  selectAll: () => desktop.pressKeys('ControlOrMeta+a'),
};

/** Electron fills these menus itself. Of each, the item that the app must cope with. */
const STOCK_MENUS: Partial<Record<Role, Item>> = {
  windowMenu: { label: 'Window', submenu: [{ role: 'minimize' }] },
  ...(setting.platform === 'darwin' && { appMenu: { label: 'App', submenu: [{ role: 'quit' }] } }),
};

function* actionsOf(template: readonly Item[], above: string): Generator<[string, () => unknown]> {
  for (const given of template) {
    allowOnly('a menu item', given, [
      'label',
      'type',
      'role',
      'submenu',
      'click',
      'accelerator',
      'registerAccelerator',
    ]);
    const { label, type, role, submenu, click } = (given.role && STOCK_MENUS[given.role]) ?? given;
    const name = above + (role ?? label?.replace('&', ''));
    if (type === 'separator') continue;
    if (type) refuse(`a menu item of the type ${type}`);
    else if (Array.isArray(submenu)) yield* actionsOf(submenu as Item[], `${name} > `);
    else if (role) yield [name, ROLES[role] ?? refuse(`the role ${role}`)];
    else if (!click) refuse(`${name}, which does nothing`);
    else
      yield [
        name,
        () => click(model<MenuItem>('MenuItem', {}), undefined, model<KeyboardEvent>('a click', {})),
      ];
  }
}

const built = new Map<Real | null, Actions>();
let shown: Actions | undefined;

export const Menu = model<typeof Real>('Menu', {
  buildFromTemplate(template) {
    const menu = model<Real>('a menu', {});
    built.set(menu, new Map(actionsOf(template as Item[], '')));
    return menu;
  },
  setApplicationMenu(menu) {
    needReady('the menu');
    shown = built.get(menu);
  },
});

export const menuCalls = {
  menuItems: () => [...(shown?.keys() ?? [])],
  async clickMenu(item) {
    const action = shown?.get(item);
    if (!action) throw new Error(`the menu has no ${item}`);
    await action();
  },
} satisfies Partial<AppCalls>;
