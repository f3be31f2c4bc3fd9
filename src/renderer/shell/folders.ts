/** The images in dropped folders. A file's `name` is then its path from what was dropped, as in `trip/day 2/a.png`. */
import { inNaturalOrder, reasonToPassOver, type PassedOver } from '../../formats/input-names.js';

/** To be called while the drop is being handled: its items are gone afterwards. */
export const entriesOf = (data: DataTransfer): FileSystemEntry[] =>
  [...data.items].flatMap((item) => item.webkitGetAsEntry() ?? []);

/** A reader gives its entries a hundred at a time. */
async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (more.length === 0) return children;
    children.push(...more);
  }
}

async function fileOf(entry: FileSystemFileEntry, path: string): Promise<File> {
  const file = await new Promise<File>((resolve, reject) => entry.file(resolve, reject));
  return new File([file], path, { type: file.type, lastModified: file.lastModified });
}

/** What was itself dropped is taken whatever its name. What cannot be read does not stop the rest. */
export async function findImages(
  dropped: readonly FileSystemEntry[],
  signal: AbortSignal,
): Promise<{ files: File[]; passedOver: PassedOver[] }> {
  const files: File[] = [];
  const passedOver: PassedOver[] = [];

  async function visit(entries: readonly FileSystemEntry[], folder: string): Promise<void> {
    for (const entry of inNaturalOrder(entries)) {
      if (signal.aborted) return;
      const name = folder + entry.name;
      const reason = folder === '' ? undefined : reasonToPassOver(entry.name, entry.isDirectory);
      try {
        if (reason) passedOver.push({ name, reason });
        else if (entry.isDirectory)
          await visit(await childrenOf(entry as FileSystemDirectoryEntry), `${name}/`);
        else files.push(await fileOf(entry as FileSystemFileEntry, name));
      } catch {
        passedOver.push({ name, reason: 'it cannot be read' });
      }
    }
  }

  await visit(dropped, '');
  signal.throwIfAborted();
  return { files, passedOver };
}
