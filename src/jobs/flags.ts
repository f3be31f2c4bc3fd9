/** Options as the words of a command line. */
import { inWords } from '../core/declarations.js';

export const flagOf = (name: string): string => `--${inWords(name, '-')}`;
