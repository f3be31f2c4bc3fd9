/** Which of a folder's files a batch takes, and in what order: the same for the command line and the app. */

const isImageName = (name: string): boolean =>
  /\.(a?png|jpe?g|jfif|webp|tiff?|avif|gif|svg|bmp|p[bgpn]m)$/i.test(name);

const isEarlierOutput = (name: string): boolean => /-reduced(-\d+)?\.\w+$/.test(name);

export const UNSUPPORTED = 'an image in an unsupported format';

export interface PassedOver {
  readonly name: string;
  readonly reason: string;
}

/** Undefined for a file that is taken, or a folder that is searched. */
export function reasonToPassOver(
  name: string,
  isFolder: boolean,
  takesOutputs: boolean = false,
): string | undefined {
  if (name.startsWith('.')) return 'hidden';
  if (isFolder) return undefined;
  if (/\.(hei[cf]|tga|jxl|jp2|psd|xcf|exr|hdr|ico|dds|qoi|pcx|svgz|dng|cr[23]|nef|arw)$/i.test(name))
    return UNSUPPORTED;
  if (!isImageName(name)) return 'not named as an image';
  return !takesOutputs && isEarlierOutput(name) ? 'an earlier output' : undefined;
}

/** No number in a file's name can be longer. */
const LONGEST_NAME = 255;

const sortKeyOf = (name: string): string =>
  `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(LONGEST_NAME, '0'))}\0${name}`;

/** As a file manager lists them, with 2 before 10 and case aside; but the same in every locale. */
export function inNaturalOrder<Item extends { readonly name: string }>(items: readonly Item[]): Item[] {
  return items
    .map((item) => ({ item, key: sortKeyOf(item.name) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ item }) => item);
}
