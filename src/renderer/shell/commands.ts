/** Everything that reaches a workspace from outside it: keys, the menu, drops and pastes. */
import { MENU_EVENT, type MenuCommand } from '../../protocol/app-protocol.js';
import { cancelEverything } from '../activity.js';
import { compareWorkspace } from '../compare/workspace.js';
import { reduceWorkspace } from '../reduce/workspace.js';
import { resampleWorkspace } from '../resample/workspace.js';
import { Settings } from '../settings.js';
import { gathering, passedOver } from './arrivals.js';
import { entriesOf, findImages } from './folders.js';
import { fetchLaunchFiles } from './launch-files.js';
import type { Workspace, WorkspaceName } from './workspace.js';

export const WORKSPACES: Record<WorkspaceName, Workspace> = {
  reduce: reduceWorkspace,
  resample: resampleWorkspace,
  compare: compareWorkspace,
};

export const shell = new Settings('shell', {
  workspace: 'reduce' as WorkspaceName,
  theme: 'system' as 'system' | 'light' | 'dark',
});

export const currentName = (): WorkspaceName =>
  Object.hasOwn(WORKSPACES, shell.value.workspace) ? shell.value.workspace : 'reduce';
const current = (): Workspace => WORKSPACES[currentName()];

const started = new Set<WorkspaceName>();

export function enter(workspace: WorkspaceName, files: readonly File[] = []): void {
  shell.change({ workspace });
  if (files.length > 0) WORKSPACES[workspace].open(files);
  else if (!started.has(workspace)) WORKSPACES[workspace].start();
  started.add(workspace);
}

/** Scans go to Compare, tables to Resample and all else to Reduce, but a drop on those two may be a mask or a grid. */
function workspaceFor({ name }: File, here: WorkspaceName | undefined): WorkspaceName {
  if (/\.exr$/i.test(name)) return here === 'compare' ? here : 'resample';
  if (here === 'resample' && /\.(asc|pfm|tiff?)(\.gz)?$/i.test(name)) return here;
  if (/\.(nii|npz|asc|pfm)(\.gz)?$/i.test(name)) return 'compare';
  const isTable =
    /\.(csv|tsv|xyz|npy|ply|dat|gz)$/i.test(name) || (/\.txt$/i.test(name) && here !== 'reduce');
  return here === 'compare' && (!isTable || /\.(npy|tiff?)(\.gz)?$/i.test(name))
    ? 'compare'
    : isTable
      ? 'resample'
      : 'reduce';
}

/** The first file decides where they go. Only Reduce takes more than one. */
function openFiles(files: readonly File[], dropped: boolean): void {
  const workspace = workspaceFor(files[0], dropped ? currentName() : undefined);
  const reason = `${files[0].name} was opened, and only images make a batch, in Reduce`;
  gathering.reset();
  passedOver.value = workspace === 'reduce' ? [] : files.slice(1).map(({ name }) => ({ name, reason }));
  enter(workspace, files);
}

/** Folders make a batch, wherever they are dropped. */
function openFolders(entries: readonly FileSystemEntry[]): void {
  void gathering.run(async ({ signal }) => {
    const found = await findImages(entries, signal);
    passedOver.value = found.passedOver;
    if (found.files.length === 0)
      throw new Error(
        `there are no images to reduce in ${entries.map(({ name }) => `“${name}”`).join(' or ')}`,
      );
    enter('reduce', found.files);
  });
}

async function openLaunchFiles(): Promise<void> {
  const launch = await fetchLaunchFiles();
  if (launch?.files.length) {
    openFiles(launch.files, false);
    passedOver.value = [...passedOver.value, ...launch.passedOver];
  } else if (launch) enter(currentName());
}

const isTyping = (): boolean =>
  document.activeElement?.matches('input:is([type=text], [type=number])') ?? false;

const COMMANDS: Record<MenuCommand, () => unknown> = {
  open: () => current().browse(),
  save: () => current().save(),
  undo: () => current().undo?.(),
  redo: () => current().redo?.(),
  'zoom-in': () => current().camera.step(1),
  'zoom-out': () => current().camera.step(-1),
  fit: () => current().camera.fit(),
  reduce: () => enter('reduce'),
  resample: () => enter('resample'),
  compare: () => enter('compare'),
  launch: openLaunchFiles,
};

const ZOOM_KEYS: Partial<Record<string, MenuCommand>> = {
  '+': 'zoom-in',
  '=': 'zoom-in',
  '-': 'zoom-out',
  '0': 'fit',
};
const CONTROL_KEYS: Partial<Record<string, MenuCommand>> = {
  ...ZOOM_KEYS,
  o: 'open',
  s: 'save',
  z: 'undo',
  y: 'redo',
  1: 'reduce',
  2: 'resample',
  3: 'compare',
};

function commandFor({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): MenuCommand | undefined {
  if (altKey) return undefined;
  if (!ctrlKey && !metaKey)
    return isTyping() || document.activeElement instanceof HTMLSelectElement ? undefined : ZOOM_KEYS[key];
  const command = CONTROL_KEYS[key.toLowerCase()];
  return command === 'undo' && shiftKey ? 'redo' : command;
}

/** Space plays and pauses, unless it would press a control. The comma and the full stop step, as in video players. */
function steerClock(event: KeyboardEvent): void {
  const clock = current().clock?.();
  const focused = document.activeElement;
  if (!clock?.last || event.ctrlKey || event.metaKey || event.altKey) return;
  if (isTyping() || focused instanceof HTMLSelectElement) return;
  if (event.key === ',' || event.key === '.') clock.step(event.key === '.' ? 1 : -1);
  else if (
    event.key === ' ' &&
    !focused?.matches('button, summary, input:not([type=range], [type=radio]:checked)')
  ) {
    event.preventDefault();
    clock.toggle();
  }
}

export function listen(): void {
  addEventListener(MENU_EVENT, (event) => COMMANDS[(event as CustomEvent<MenuCommand>).detail]());
  addEventListener('keydown', (event) => {
    if (event.key === 'Escape') cancelEverything();
    steerClock(event);
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    COMMANDS[command]();
  });

  const take = (event: Event, data: DataTransfer | null): void => {
    document.body.classList.remove('dropping');
    if (!data?.files.length) return;
    event.preventDefault();
    const entries = entriesOf(data);
    if (entries.some(({ isDirectory }) => isDirectory)) openFolders(entries);
    else openFiles([...data.files], true);
  };
  addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.toggle('dropping', event.dataTransfer?.types.includes('Files'));
  });
  addEventListener(
    'dragleave',
    ({ relatedTarget }) => relatedTarget ?? document.body.classList.remove('dropping'),
  );
  addEventListener('drop', (event) => take(event, event.dataTransfer));
  addEventListener('paste', (event) => take(event, event.clipboardData));
  COMMANDS.launch();
}
