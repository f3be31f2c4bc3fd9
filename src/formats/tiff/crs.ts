/** A coordinate reference system, as GeoTIFF's keys name it. */
import { refuse } from '../../core/check.js';
import type { TiffTag } from '../mask/mask.js';
import { TAG, TYPE } from './directory.js';

const [MODEL, RASTER, GEOGRAPHIC_CRS, PROJECTED_CRS] = [1024, 1025, 2048, 3072];
export const WGS_84 = 4326;

/** A file must say which kind its code is. These runs hold the geographic ones of EPSG 10.076, and no projected one. */
const GEOGRAPHIC = `
  3819-3824 3888-3889 3906 4001-4025 4027-4036 4040-4047 4052-4055 4074-4081 4120-4216 4218-4388
  4463-4466 4469-4470 4472 4475-4483 4490 4555-4558 4600-4646 4657-4765 4801-4811 4813-4821 4823-4824
  4883-5013 5132 5228-5233 5245-5246 5251-5252 5263-5264 5323-5324 5340-5342 5353-5354 5359-5360
  5364-5365 5370-5381 5392-5393 5451 5464 5467 5488-5489 5524-5527 5545-5546 5560-5561 5592-5593 5681
  5830 5885-5886 6134-6135 6207 6310-6311 6318-6325 6364-6365 6667-6668 6705-6706 6782-6783 6881-6883
  6892-6894 6979-6983 6986-6990 7034-7042 7072-7073 7084-7088 7133-7139 7372-7373 7657-7686 7797-7798
  7816 7843-7844 7880-7881 7885-7886 7900-7931 8042-8043 8085-8086 8231-8255 8351 8399-8431 8449
  8542-8545 8684-8685 8694-8699 8817-8818 8860-8902 8906-8907 8916-8949 8972-9019 9053-9075 9139-9140
  9147-9148 9152-9153 9183-9184 9248 9251 9253 9267 9293-9294 9299 9308-9309 9332-9333 9364 9372
  9379-9384 9403 9453 9469-9470 9474-9475 9546-9547 9695-9696 9701-9702 9739 9754-9758 9763 9776-9784
  9866 9871 9893 9939 9964 9969 9974 9989-9990 20033-20041`;

export const isGeographic = (code: number): boolean =>
  GEOGRAPHIC.trim()
    .split(/\s+/)
    .some((run) => {
      const [first, last = first] = run.split('-').map(Number);
      return code >= first && code <= last;
    });

export function parseCrs(text: string): number {
  const code = Number(/^(?:epsg:+)?(\d+)$/i.exec(text.trim())?.[1]);
  return code >= 1024 && code <= 32766
    ? code
    : refuse('crs', 'an EPSG code from 1024 to 32766, such as EPSG:4326', text);
}

function keyIn(tags: readonly TiffTag[], key: number): number | undefined {
  const keys = tags.find(({ tag }) => tag === TAG.geoKeys)?.values ?? [];
  for (let at = 4; at < keys.length; at += 4) if (keys[at] === key && keys[at + 1] === 0) return keys[at + 3];
  return undefined;
}

/** Its tie point is then a cell's centre, and not its corner. */
export const isOfPoints = (tags: readonly TiffTag[]): boolean => keyIn(tags, RASTER) === 2;

/** In place of whatever system the tags name. */
export function withCrs(tags: readonly TiffTag[], code: number): TiffTag[] {
  const keys = [
    [MODEL, isGeographic(code) ? 2 : 1],
    [RASTER, isOfPoints(tags) ? 2 : 1],
    [isGeographic(code) ? GEOGRAPHIC_CRS : PROJECTED_CRS, code],
  ];
  return [
    ...tags.filter(({ tag }) => tag < TAG.geoKeys || tag > TAG.geoText),
    {
      tag: TAG.geoKeys,
      type: TYPE.short,
      values: [1, 1, 0, keys.length, ...keys.flatMap(([key, value]) => [key, 0, 1, value])],
    },
  ];
}
