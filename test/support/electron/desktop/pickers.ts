/** The system's dialogues for saving, which cannot be driven in Chromium. The files that they write are real. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { BrowserContext } from 'playwright-core';

interface Disk {
  /** Null if the page is refused. */
  choosePlace(name?: string): Promise<string | null>;
  entryIn(folder: string, name: string, create: boolean): Promise<string | null>;
  writeBytes(path: string, bytes: number[]): Promise<void>;
}

/** Runs in the page. */
function replacePickers(): void {
  const disk = window as unknown as Disk;
  async function choose(name?: string): Promise<string> {
    if (!navigator.userActivation.isActive) throw new DOMException('no user gesture', 'SecurityError');
    return (await disk.choosePlace(name)) ?? Promise.reject(new DOMException('refused', 'AbortError'));
  }
  const fileAt = (path: string): object => ({
    async createWritable(): Promise<WritableStream> {
      const pieces: BlobPart[] = [];
      return new WritableStream<BlobPart>({
        write: (piece) => void pieces.push(piece),
        close: async () => disk.writeBytes(path, [...new Uint8Array(await new Blob(pieces).arrayBuffer())]),
      });
    },
  });
  async function find(folder: string, name: string, { create = false } = {}): Promise<string> {
    return (
      (await disk.entryIn(folder, name, create)) ?? Promise.reject(new DOMException(name, 'NotFoundError'))
    );
  }
  const folderAt = (folder: string): object => ({
    name: folder.split(/[\\/]/).at(-1),
    getFileHandle: (name: string, options?: object) => find(folder, name, options).then(fileAt),
    getDirectoryHandle: (name: string, options?: object) => find(folder, name, options).then(folderAt),
  });
  Object.assign(window, {
    showSaveFilePicker: ({ suggestedName }: { suggestedName: string }) => choose(suggestedName).then(fileAt),
    showDirectoryPicker: () => choose().then(folderAt),
  });
}

/** The user always chooses `folder`, or the suggested name in it. */
export async function addPickers(
  context: BrowserContext,
  folder: string,
  mayWrite: (path: string, isDirectory: boolean) => Promise<boolean>,
): Promise<void> {
  const disk: Disk = {
    async choosePlace(name) {
      const path = join(folder, name ?? '');
      return (await mayWrite(path, name === undefined)) ? path : null;
    },
    entryIn: async (parent, name, create) =>
      create || existsSync(join(parent, name)) ? join(parent, name) : null,
    async writeBytes(path, bytes) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, Uint8Array.from(bytes));
    },
  };
  for (const [name, call] of Object.entries(disk)) await context.exposeFunction(name, call);
  await context.addInitScript(replacePickers);
}
