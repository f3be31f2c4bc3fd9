/** Numbers as people and their spreadsheets write them. */
import { VoronetteError } from '../../core/errors.js';
import { quote } from '../text.js';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const MISSING =
  /^([-+]?(nan|inf|infinity)|-?nan\(ind\)|n\/?a|null|none|nil|<na>|#[a-z/0]+[!?]?|-+|[–—?.]|)$/i;

/** By decimal mark: a plain number, and one with its thousands set off by the other mark. */
const PLAIN = {
  point: /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i,
  comma: /^[-+]?(\d+,?\d*|,\d+)(e[-+]?\d+)?$/i,
};
const GROUPED = {
  point: /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  comma: /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};

/** Without padding, typographic signs, Fortran's exponent letter, or spaces and apostrophes between thousands. */
function tidy(field: string): string {
  const text = field
    .trim()
    .replace(/^[−–]/, (dash) => (field.trim().length > 1 ? '-' : dash))
    .replace(/(?<=[\d.])d(?=[-+]?\d+$)/i, 'e');
  return /^[-+]?[1-9]\d{0,2}([ '’\u00a0\u202f]\d{3})+([.,]\d*)?$/.test(text)
    ? text.replace(/[ '’\u00a0\u202f]/g, '')
    : text;
}

export const isMissing = (field: string): boolean => MISSING.test(field.trim());

/** The decimal marks under which a field is a number. */
function marksFor(field: string): DecimalMark[] {
  const text = tidy(field);
  return DECIMAL_MARKS.filter((mark) => PLAIN[mark].test(text) || GROUPED[mark].test(text));
}

export const isNumber = (field: string): boolean => marksFor(field).length > 0;

const SIGN_OF = { point: '.', comma: ',' };

/** Reads one table's numbers, all with one decimal mark. */
export class NumberReader {
  private mark: DecimalMark | undefined;
  /** Whether the other mark has been seen to set off thousands, or the user has said which is which. */
  private grouping: boolean;

  /**
   * `sample` is some of the table's fields. `likely` is the mark to take if they are all like 1,234, which could
   * be either; without one, such a field is an error.
   */
  constructor(given: DecimalMark | undefined, sample: readonly string[], likely: DecimalMark | undefined) {
    const marks = sample.map(marksFor);
    const telling = sample.filter((_, at) => marks[at].length === 1);
    const has = (mark: DecimalMark): boolean =>
      sample.some((field, at) => marks[at].length > 0 && field.includes(SIGN_OF[mark]));
    const onlyOne = has('point') !== has('comma');
    this.mark =
      given ??
      (telling.length > 0 ? marksFor(telling[0])[0] : onlyOne && likely && has(likely) ? likely : undefined);
    this.grouping =
      given !== undefined ||
      (this.mark === 'point' && likely === 'point') ||
      telling.some((field) => !PLAIN[marksFor(field)[0]].test(tidy(field)));
  }

  get hasPoints(): boolean {
    return this.mark === 'point';
  }

  /** NaN for a missing value. Throws, without the place, for anything else that is not a number. */
  read(field: string): number {
    if (this.mark === 'point') {
      // Number() alone is right for nearly every field, but takes blanks for 0 and knows 0x, 0b and 0o.
      const value = Number(field);
      if (value !== 0 && !Number.isNaN(value) && (!Number.isInteger(value) || !/[xbo]/i.test(field)))
        return value;
    }
    if (/^-?\d+$/.test(field)) return Number(field);
    if (isMissing(field)) return NaN;
    const text = tidy(field);
    const marks = marksFor(text);
    if (marks.length === 0)
      throw new VoronetteError(`${quote(field.trim())} is not a number; correct it, or write NA`);
    if (!/[.,]/.test(text)) return Number(text);

    // Nobody writes 1.234 for a thousand in a file that has no decimal commas.
    const mark = (this.mark ??= marks.length === 1 ? marks[0] : text.includes('.') ? 'point' : undefined);
    if (mark && PLAIN[mark].test(text)) return Number(text.replace(',', '.'));
    if (mark && GROUPED[mark].test(text) && (this.grouping || marks.length === 1)) {
      return Number(text.replaceAll(mark === 'point' ? ',' : '.', '').replace(',', '.'));
    }
    throw new VoronetteError(
      marks.length === 2
        ? `${quote(text)} could have a decimal mark or a thousands separator; add --decimal point or --decimal comma`
        : `${quote(text)} has a decimal ${marks[0]}, where the table is read with decimal ${mark}s; use one kind throughout`,
    );
  }
}
