/** GDAL's scale and offset of each band, to and from the XML in its metadata tag. */
import type { Scaling, TiffTag } from '../mask/mask.js';
import { TAG, TYPE, type Directory } from './directory.js';

/** Undefined if no band has any. */
export function readScalings(directory: Directory): Scaling[] | undefined {
  const bands = Array.from({ length: directory.number(TAG.samples, 1) }, () => ({ scale: 1, offset: 0 }));
  for (const [, attributes, text] of directory.text(TAG.gdalMetadata).matchAll(/<Item ([^<>]*)>([^<]+)/g)) {
    const band = bands[Number(/\bsample="(\d+)"/.exec(attributes)?.[1])];
    const role = (['scale', 'offset'] as const).find((name) => attributes.includes(`role="${name}"`));
    if (band && role && Number.isFinite(Number(text))) band[role] = Number(text);
  }
  return bands.some(({ scale, offset }) => scale !== 1 || offset !== 0) ? bands : undefined;
}

export function scalingTag(bands: readonly Scaling[]): TiffTag {
  const items = bands.flatMap((band, sample) =>
    (['scale', 'offset'] as const).map(
      (role) => `<Item name="${role.toUpperCase()}" sample="${sample}" role="${role}">${band[role]}</Item>`,
    ),
  );
  const values = new TextEncoder().encode(`<GDALMetadata>${items.join('')}</GDALMetadata>\0`);
  return { tag: TAG.gdalMetadata, type: TYPE.text, values };
}
