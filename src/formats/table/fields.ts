/** A line of a table as its fields. */

/** A space stands for any run of spaces and tabs. */
export type Delimiter = '\t' | ';' | '|' | ',' | ' ';

export const isComment = (line: string): boolean =>
  /^\s*"?(#|%|\/\/|>|!)/.test(line) && !/^\s*"?#(N\/A|NUM!|VALUE!|DIV\/0!|REF!|NAME\?)/.test(line);

/** Undefined if a quoted field is still open at the end, and so goes on in the next line. */
function splitQuoted(line: string, delimiter: Delimiter): string[] | undefined {
  const isDelimiter = (char: string): boolean => char === delimiter || (delimiter === ' ' && char === '\t');
  const fields = [];
  for (let at = 0; at <= line.length; at++) {
    while (line[at] === ' ' || (delimiter === ' ' && line[at] === '\t')) at++;
    let field = '';
    while (line[at] === '"') {
      const close = line.indexOf('"', at + 1);
      if (close < 0) return undefined;
      field += line.slice(at + 1, close) + (line[close + 1] === '"' ? '"' : '');
      at = close + 1;
    }
    const start = at;
    while (at < line.length && !isDelimiter(line[at])) at++;
    fields.push(field + line.slice(start, at));
  }
  return fields;
}

/** Fields may still have spaces around them. Undefined if the record goes on in the next line. */
export function splitFields(line: string, delimiter: Delimiter): string[] | undefined {
  if (line.includes('"')) return splitQuoted(delimiter === ' ' ? line.trim() : line, delimiter);
  return delimiter === ' ' ? line.trim().split(/[ \t]+/) : line.split(delimiter);
}

export const isBlank = (field: string): boolean => field.trim() === '';
