import { render } from 'preact';
import { MENU_EVENT, type MenuCommand } from '../formats/app-protocol.js';
import { cancelEverything } from './activity.js';
import { fetchLaunchFile, pickFiles } from './files.js';
import { openFile, save } from './reduce/state.js';
import { ReduceWorkspace } from './reduce/workspace.js';

const COMMANDS: Record<MenuCommand, () => void> = {
  open: () => void pickFiles('image/*').then(([file]) => openFile(file)),
  save,
  launch: () => void fetchLaunchFile().then(openFile),
};

addEventListener(MENU_EVENT, (event) => COMMANDS[(event as CustomEvent<MenuCommand>).detail]());
addEventListener('keydown', ({ key }) => key === 'Escape' && cancelEverything());
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  openFile(event.dataTransfer?.files[0]);
});

render(<ReduceWorkspace />, document.getElementById('app') ?? document.body);
COMMANDS.launch();
