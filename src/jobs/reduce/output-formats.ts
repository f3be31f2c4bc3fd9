/** The kinds of file that a reduced picture can become, and their names. */
import { OptionError, VoronetteError } from '../../core/errors.js';

/** The first extension is the one that an output is given. */
const FORMATS = {
  png: { extensions: ['png', 'apng'], type: 'image/png' },
  gif: { extensions: ['gif'], type: 'image/gif' },
  webp: { extensions: ['webp'], type: 'image/webp' },
  bmp: { extensions: ['bmp', 'dib'], type: 'image/bmp' },
  raw: { extensions: ['raw', 'bin'], type: 'application/octet-stream' },
  c: { extensions: ['h', 'c', 'hpp', 'cpp', 'inc'], type: 'text/plain' },
};

export type OutputFormat = keyof typeof FORMATS;

export const OUTPUT_FORMATS = Object.keys(FORMATS) as OutputFormat[];

export const extensionOf = (format: OutputFormat): string => FORMATS[format].extensions[0];
export const mediaTypeOf = (format: OutputFormat): string => FORMATS[format].type;

/** These hold one picture, for a device or its firmware. */
export const isForDevice = (format: OutputFormat | undefined): boolean =>
  format === 'bmp' || format === 'raw' || format === 'c';

export function checkHoldsAnimation(format: OutputFormat | undefined): void {
  if (isForDevice(format))
    throw new VoronetteError(
      `the format ${format} holds one picture, and this is an animation; use gif, png or webp`,
    );
}

/** Names that promise another format. One that promises nothing, such as out.tmp, may hold any. */
const FOREIGN =
  /^(jpe?g?|jfif|jxl|jp2|j2k|avif|hei[cf]|tiff?|p[bgpnaf]m|wbmp|x[bp]m|tga|pcx|ico|cur|icns|qoi|dds|ktx2?|exr|hdr|psd|xcf|svgz?|pdf|e?ps|sgi|ras|iff|lbm|mng|mp4|webm|mov|mkv|avi|npy|npz|csv|json|txt|html?|py|rs|js|gz|zip)$/;

/** The format that an output's name and the one asked for agree on. Undefined if neither says. */
export function formatOfOutput(name: string, asked: OutputFormat | undefined): OutputFormat | undefined {
  const extension = /(?<=[^/\\]\.)[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
  const named = OUTPUT_FORMATS.find((format) => FORMATS[format].extensions.includes(extension));
  // Any bytes may be called .bin.
  if (asked && extension === 'bin') return asked;
  if (FOREIGN.test(extension) || (named && asked && named !== asked)) {
    const suitable = (asked ? [asked] : OUTPUT_FORMATS).map((format) => `.${extensionOf(format)}`);
    throw new OptionError(`${name}: that name does not suit the format; end it in ${suitable.join(', ')}`);
  }
  return asked ?? named;
}
