/** Has electron-builder itself pack the app, around an empty file in place of Electron's binary. */
import { execFile } from 'node:child_process';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { extractAll } from '@electron/asar';

/** Gives the path of app.asar, spread out as a folder beside app.asar.unpacked. */
export async function packApp(project: string, folder: string): Promise<string> {
  const electronDist = join(folder, 'electron');
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), '');
  const options = {
    linux: ['dir'],
    x64: true,
    publish: 'never',
    config: { extends: 'electron-builder.yml', electronDist, directories: { output: folder } },
  };
  // In a process of its own, since it logs freely and changes globals.
  const script = `require('electron-builder').build(${JSON.stringify(options)})`;
  await promisify(execFile)(process.execPath, ['--eval', script], { cwd: project });

  const archive = join(folder, 'linux-unpacked', 'resources', 'app.asar');
  extractAll(archive, `${archive}.files`);
  renameSync(archive, `${archive}.original`);
  renameSync(`${archive}.files`, archive);
  return archive;
}
