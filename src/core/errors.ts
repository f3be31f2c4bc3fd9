/** A failure whose message is meant for the user: one line with the cause and, where there is one, the remedy. */
export class VoronetteError extends Error {
  override name = 'VoronetteError';
}

/** The call itself is wrong, whatever the data: an option out of range, or two that exclude each other. */
export class OptionError extends VoronetteError {
  override name = 'OptionError';
}

/** Our own message whole, since a file name in it may hold anything; of any other, the first line. */
export function messageOf(error: unknown): string {
  if (error instanceof VoronetteError) return error.message;
  return (error instanceof Error ? error.message : String(error)).trim().split('\n')[0];
}
