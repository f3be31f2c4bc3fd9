/** What the page and its host agree on. It is private to them, and changes with the app. */

export const DECODE = '/decode';
export const DECODE_MASK = '/decode-mask';
export const ENCODE_WEBP = '/encode-webp';

export const ROUTES = {
  /** GET: the first of the files named at launch, if any, and their count. Then `?index=1` and so on give the rest. */
  launch: '/launch',
  /** GET: what the folders among them hold besides images, as JSON. */
  passedOver: '/passed-over',
  /** POST bytes, get bytes. */
  services: [DECODE, DECODE_MASK, ENCODE_WEBP],
} as const;

export const FILE_NAME_HEADER = 'X-File-Name';
export const FILE_COUNT_HEADER = 'X-File-Count';

export const MAX_UPLOAD_BYTES = 1e9;

/** The window event by which Electron's menu reaches the page. Its detail is a `MenuCommand`. */
export const MENU_EVENT = 'voronette-menu';

export type MenuCommand =
  | 'open'
  | 'save'
  | 'launch'
  | 'undo'
  | 'redo'
  | 'zoom-in'
  | 'zoom-out'
  | 'fit'
  | 'reduce'
  | 'resample'
  | 'compare';

/** Where a `Uint8Array` among the facts lies, behind the parcel's main bytes. */
interface Enclosure {
  readonly enclosed: [start: number, end: number];
}

/**
 * Some facts and some bytes in one body: the lengths of the JSON and of the bytes, the JSON, the bytes at a multiple of
 * four, and then those of any `Uint8Array` among the facts.
 */
export function packParcel(facts: object, bytes: Uint8Array | Uint8ClampedArray): Uint8Array<ArrayBuffer> {
  const parts = [bytes];
  let length = bytes.length;
  function enclose(this: Record<string, unknown>, key: string, value: unknown): unknown {
    // A Buffer has already turned its `value` into a list.
    const original = this[key];
    if (!(original instanceof Uint8Array)) return value;
    parts.push(original);
    return { enclosed: [length, (length += original.length)] } satisfies Enclosure;
  }
  const json = new TextEncoder().encode(JSON.stringify(facts, enclose));
  let end = 8 + Math.ceil(json.length / 4) * 4;
  const parcel = new Uint8Array(end + length);
  new DataView(parcel.buffer).setUint32(0, json.length);
  new DataView(parcel.buffer).setUint32(4, bytes.length);
  parcel.set(json, 8);
  for (const part of parts) {
    parcel.set(part, end);
    end += part.length;
  }
  return parcel;
}

export function unpackParcel<Facts>(parcel: Uint8Array): [facts: Facts, bytes: Uint8Array] {
  const view = new DataView(parcel.buffer, parcel.byteOffset);
  const length = view.getUint32(0);
  const body = parcel.subarray(8 + Math.ceil(length / 4) * 4);
  const open = (_: string, value: Partial<Enclosure> | null): unknown =>
    value?.enclosed ? body.subarray(...value.enclosed) : value;
  const facts = JSON.parse(new TextDecoder().decode(parcel.subarray(8, 8 + length)), open) as Facts;
  return [facts, body.subarray(0, view.getUint32(4))];
}
