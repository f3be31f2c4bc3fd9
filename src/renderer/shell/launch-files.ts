import type { PassedOver } from '../../formats/input-names.js';
import { FILE_COUNT_HEADER, FILE_NAME_HEADER, ROUTES } from '../../protocol/app-protocol.js';

let lastCall = 0;

/**
 * The files that the system has handed to the app, less any that the host could not read, which it reports itself.
 * Undefined if newer ones came meanwhile.
 */
export async function fetchLaunchFiles(): Promise<{ files: File[]; passedOver: PassedOver[] } | undefined> {
  const call = ++lastCall;
  const files: File[] = [];
  for (let index = 0, count = 1; index < count && call === lastCall; index++) {
    const response = await fetch(index === 0 ? ROUTES.launch : `${ROUTES.launch}?index=${index}`);
    count = Number(response.headers.get(FILE_COUNT_HEADER));
    const name = response.headers.get(FILE_NAME_HEADER);
    if (name !== null) files.push(new File([await response.blob()], decodeURIComponent(name)));
  }
  const passedOver =
    files.length > 0 ? ((await (await fetch(ROUTES.passedOver)).json()) as PassedOver[]) : [];
  return call === lastCall ? { files, passedOver } : undefined;
}
