/** Text as people save it. */

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** By the byte-order mark or, without one, by the zero bytes that UTF-16 puts beside every ASCII character. */
export function sniffEncoding(start: Uint8Array): Encoding {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  if (start.length >= 4 && start[0] !== 0 && start[1] === 0 && start[3] === 0) return 'utf-16le';
  if (start.length >= 4 && start[0] === 0 && start[1] !== 0 && start[2] === 0) return 'utf-16be';
  return 'utf-8';
}

/** What is not valid UTF-8 is taken for Windows-1252, which agrees with every Windows code page on numbers. */
export function decodeText(bytes: Uint8Array, encoding: Encoding = sniffEncoding(bytes)): string {
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** A piece of a user's file, short and on one line, to be shown in a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
