/** Many still pictures as the frames of one animation. */
import { messageOf, VoronetteError } from '../../../core/errors.js';
import { factsOf, type Clip } from '../../../formats/animation/clip.js';
import { checkClipLimits, frameCount, type Picture } from '../../../formats/image/picture.js';
import { inSrgb } from '../../../formats/png/carried.js';
import type { FileOptions } from '../options.js';
import { ALREADY_PLACED, drawnToSize, placePicture } from '../prepare.js';
import type { Workshop } from '../workshop.js';
import { reduceClip, type ReducedClip } from './reduce-clip.js';

export interface FrameFile {
  readonly name: string;
  /** It may be called several times. */
  load(): Promise<Picture>;
}

/** The files are taken in the order given, at `options.fps`. The caller closes the result's body. */
export async function reduceSequence(
  workshop: Workshop,
  files: readonly FrameFile[],
  options: FileOptions,
): Promise<ReducedClip> {
  /** For each warning, the first file that gave it. */
  const warned = new Map<string, string>();
  async function placed({ name, load }: FrameFile): Promise<Picture> {
    const picture = await load()
      .then((source) => drawnToSize(workshop, source, options))
      .catch((error: unknown) => {
        options.signal?.throwIfAborted();
        const message = messageOf(error);
        throw new VoronetteError(message.startsWith(name) ? message : `${name}: ${message}`, {
          cause: error,
        });
      });
    if (frameCount(picture) > 1)
      throw new VoronetteError(`${name}: it is an animation itself; give it alone, or give still pictures`);
    for (const warning of picture.warnings) if (!warned.has(warning)) warned.set(warning, name);
    return placePicture({ ...inSrgb(picture), warnings: [] }, options);
  }
  const first = await placed(files[0]);
  const sizeOf = ({ width, height }: Picture): string => `${width}×${height}`;
  checkClipLimits(first.width, first.height, files.length);
  const clip: Clip = {
    ...factsOf(first, first),
    animation: { delays: files.map(() => 0), plays: 0 },
    async *frames() {
      for (const file of files) {
        const picture = file === files[0] ? first : await placed(file);
        if (sizeOf(picture) !== sizeOf(first))
          throw new VoronetteError(
            `${file.name}: it is ${sizeOf(picture)}, and the first frame is ${sizeOf(first)}; ` +
              `bring all to one size with --resize ${first.width}x${first.height} --fit contain`,
          );
        yield picture.data;
      }
    },
  };
  const reduced = await reduceClip(workshop, clip, { ...options, ...ALREADY_PLACED });
  return {
    ...reduced,
    warnings: [...[...warned].map(([text, name]) => `${name}: ${text}`), ...reduced.warnings],
  };
}
