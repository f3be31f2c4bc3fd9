export const stemOf = (name: string): string => name.replace(/(?<=[^/\\])\.[^./\\]*$/, '');

/** Disks may ignore case, and the way that an accent is composed. */
const keyOf = (name: string): string => name.normalize().toLowerCase();

/**
 * Returns a function that gives each file a stem for its output, such that no two get the same, and none gets that
 * of another of the `inputs`. Of a.png and a.jpg, the second becomes a-jpg.
 */
export function outputNamer(
  suffix: string,
  inputs: readonly string[] = [],
): (wanted: string, input?: string) => string {
  const owners = new Map<string, string | undefined>();
  // Of inputs that share a stem, a PNG has the first claim to it: it is the one that an output would replace.
  for (const input of inputs.toSorted((a, b) => Number(/\.png$/i.test(a)) - Number(/\.png$/i.test(b))))
    owners.set(keyOf(stemOf(input)), input);
  return (wanted: string, input?: string): string => {
    const stem = stemOf(wanted);
    const extension = wanted.slice(stem.length + 1).toLowerCase();
    for (let attempt = 0; ; attempt++) {
      const name =
        attempt === 0
          ? stem + suffix
          : attempt === 1 && extension
            ? `${stem}-${extension}${suffix}`
            : `${stem}${suffix}-${Math.max(2, attempt)}`;
      const key = keyOf(name);
      if (owners.has(key) && (input === undefined || owners.get(key) !== input)) continue;
      owners.set(key, undefined);
      return name;
    }
  };
}
