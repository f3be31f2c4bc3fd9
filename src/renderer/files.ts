/** Opening and saving with web APIs, the same in a browser and in Electron. */
import { messageOf } from '../core/errors.js';
import { ask } from './components/ask.js';

export function pickFiles(accept: string, multiple: boolean = false): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = (): void => resolve([...(input.files ?? [])]);
    input.click();
  });
}

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const isDismissal = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError';

/** The browser writes to a temporary file and swaps it in on closing. */
async function writeTo(handle: FileSystemFileHandle, content: Blob): Promise<void> {
  await content.stream().pipeTo(await handle.createWritable());
}

/** A file from a dropped folder has its path for a name. */
export const baseNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

async function handleIn(
  root: FileSystemDirectoryHandle,
  path: string,
  create: boolean,
): Promise<FileSystemFileHandle> {
  let folder = root;
  for (const name of path.split('/').slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create });
  return folder.getFileHandle(baseNameOf(path), { create });
}

/** The system's dialogue asks before it replaces a file. Without that dialogue, the file is downloaded. */
export async function saveFile(path: string, content: Blob): Promise<void> {
  const name = baseNameOf(path);
  if (!('showSaveFilePicker' in window)) {
    download(name, content);
    return;
  }
  try {
    await writeTo(await showSaveFilePicker({ suggestedName: name }), content);
  } catch (error) {
    if (!isDismissal(error)) throw error;
  }
}

/**
 * Several files go into one folder, with any subfolders in their paths, and the user is asked before any is replaced.
 * A download cannot make a folder, so there the path goes into the name.
 */
export async function saveFiles(files: readonly (readonly [path: string, content: Blob])[]): Promise<void> {
  if (files.length === 1) return saveFile(...files[0]);
  if (!('showDirectoryPicker' in window)) {
    for (const [path, content] of files) {
      download(path.replaceAll('/', '-'), content);
      // Browsers drop downloads that come too close together.
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
    return;
  }
  const folder = await showDirectoryPicker({ mode: 'readwrite' }).catch((error: Error) =>
    isDismissal(error) ? undefined : Promise.reject(error),
  );
  if (!folder) return;
  const present = await Promise.all(
    files.map(([path]) =>
      handleIn(folder, path, false).then(
        () => [path],
        () => [],
      ),
    ),
  );
  const taken = present.flat();
  const question =
    taken.length === 1
      ? `${taken[0]} exists in “${folder.name}”. Replace it?`
      : `${taken.length} of these files exist in “${folder.name}”, such as ${taken[0]}. Replace them?`;
  if (taken.length > 0 && !(await ask(question, 'Replace'))) return;
  const failures: string[] = [];
  for (const [path, content] of files) {
    await handleIn(folder, path, true)
      .then((handle) => writeTo(handle, content))
      .catch((error: unknown) => failures.push(`${path}: ${messageOf(error)}`));
  }
  if (failures.length > 0)
    throw new Error(
      `${failures.length} of the ${files.length} files could not be saved. ${failures.join(' ')}`,
    );
}
