/** What the app gets for `import … from 'electron'`. To import anything else is a syntax error. */
export { app } from './app.js';
export { BrowserWindow } from './browser-window.js';
export { dialog } from './dialog.js';
export { Menu } from './menu.js';
export { protocol } from './protocol.js';
export { screen } from './screen.js';
export { session } from './session.js';
export { utilityProcess } from './utility-process.js';
