import type { BaseWindow, Dialog, MessageBoxOptions } from 'electron';
import { allowOnly, model, refuse } from '../strict.js';
import { app, needReady } from './app.js';
import { desktop, setting } from './system.js';

export const dialog = model<Dialog>('dialog', {
  showErrorBox(title, content) {
    if (!app.isReady() && setting.platform === 'linux') console.error(title, content);
    else void desktop.showDialog(`${title}\n${content}`);
  },
  async showMessageBox(_window: BaseWindow | MessageBoxOptions, options?: MessageBoxOptions) {
    needReady('dialog');
    if (!options) refuse('a message box with no window');
    allowOnly('a message box', options, ['type', 'message', 'detail', 'buttons', 'cancelId']);
    return {
      response: await desktop.showDialog(`${options.message}\n${options.detail}`),
      checkboxChecked: false,
    };
  },
});
