/** Options as the words of a command line. */
import { inWords, type Declaration, type Declarations, type Given } from '../core/declarations.js';

export const flagOf = (name: string): string => `--${inWords(name, '-')}`;

export const wordOf = (value: unknown, { type }: Declaration): string =>
  Array.isArray(value) ? value.join(type === 'size' ? 'x' : ',') : String(value);

/** The flags that ask for these options, leaving out those that ask for nothing or for a default. */
export function flagsFor<Table extends Declarations>(table: Table, options: Given<Table>): string[] {
  return Object.entries(table).flatMap(([name, declaration]) => {
    const value: unknown = options[name];
    if (declaration.type === 'texts')
      return [value ?? []].flat().flatMap((text) => [flagOf(name), String(text)]);
    const word = wordOf(value || value === 0 ? value : '', declaration);
    if (word === '' || word === wordOf(declaration.default, declaration)) return [];
    return value === true ? [flagOf(name)] : [flagOf(name), word];
  });
}
