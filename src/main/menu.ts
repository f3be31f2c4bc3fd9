import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../protocol/app-protocol.js';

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
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'CmdOrCtrl+Z', 'undo'),
        item('Redo', 'Shift+CmdOrCtrl+Z', 'redo'),
        { type: 'separator' },
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Reduce', 'CmdOrCtrl+1', 'reduce'),
        item('Resample', 'CmdOrCtrl+2', 'resample'),
        item('Compare', 'CmdOrCtrl+3', 'compare'),
        { type: 'separator' },
        item('Zoom In', 'CmdOrCtrl+=', 'zoom-in'),
        item('Zoom Out', 'CmdOrCtrl+-', 'zoom-out'),
        item('Fit', 'CmdOrCtrl+0', 'fit'),
        { type: 'separator' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
  ];
}
