import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../formats/app-protocol.js';

export function menuTemplate(tellPage: (command: MenuCommand) => void, platform: NodeJS.Platform): Item[] {
  const mac = platform === 'darwin';
  // The page handles the keys itself, as it must in a browser; the menu only shows them.
  const item = (label: string, accelerator: string, command: MenuCommand): Item => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: (): void => tellPage(command),
  });
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('Open…', 'CmdOrCtrl+O', 'open'),
        item('Save…', 'CmdOrCtrl+S', 'save'),
        { type: 'separator' },
        { role: mac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    { role: 'windowMenu' },
  ];
}
