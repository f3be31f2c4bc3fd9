/** Which of a folder's files a batch takes, and in what order: the same for the command line and the app. */

export const isImageName = (name: string): boolean =>
  /\.(a?png|jpe?g|jfif|webp|tiff?|avif|gif|bmp|p[bgpn]m)$/i.test(name);

export const isEarlierOutput = (name: string): boolean => /-reduced(-\d+)?\.\w+$/.test(name);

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
