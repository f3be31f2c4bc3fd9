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

/** Some facts and some bytes in one body: the length of the JSON, the JSON, and the bytes at a multiple of four. */
export function packParcel(facts: object, bytes: Uint8Array | Uint8ClampedArray): Uint8Array<ArrayBuffer> {
  const json = new TextEncoder().encode(JSON.stringify(facts));
  const start = 4 + Math.ceil(json.length / 4) * 4;
  const parcel = new Uint8Array(start + bytes.length);
  new DataView(parcel.buffer).setUint32(0, json.length);
  parcel.set(json, 4);
  parcel.set(bytes, start);
  return parcel;
}

export function unpackParcel<Facts>(parcel: Uint8Array): [facts: Facts, bytes: Uint8Array] {
  const length = new DataView(parcel.buffer, parcel.byteOffset).getUint32(0);
  const facts = JSON.parse(new TextDecoder().decode(parcel.subarray(4, 4 + length))) as Facts;
  return [facts, parcel.subarray(4 + Math.ceil(length / 4) * 4)];
}
