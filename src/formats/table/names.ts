/** What a column's name says about its role. */

/** Lower-case words, without any unit in brackets: "Pos X [mm]" and "posX" both give pos, x. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .replace(/(?<=\S)\s*[([][^)\]]{2,}[)\]]|(?<=\S)\s*[([][^xyz][)\]]/gi, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** Words that may stand beside an axis's name without changing its meaning. */
const FILLER =
  /^(pos|position|coord|coordinate|coords|point|points|pt|p|loc|location|centroid|center|centre|utm|decimal|deg|degrees?|dd|m|mm|cm|km|um|ft|px|pixels?)$/;

/** For each axis, its names from the most to the least telling. */
const AXES = [
  [/^(pos|p|coord)?x(pos|coord)?$/, /^(lon|long|lng|longitude)$/, /^(east|easting|eastings)$/],
  [/^(pos|p|coord)?y(pos|coord)?$/, /^(lat|latitude)$/, /^(north|northing|northings)$/],
  [/^(pos|p|coord)?z(pos|coord)?$/, /^(depth|alt|altitude|elev|elevation|height)$/],
  [/^(w|t|time)$/],
];

const coreOf = (name: string): string =>
  wordsOf(name)
    .filter((word) => !FILLER.test(word))
    .join(' ');

/** 0 for the most telling names of an axis, and Infinity for one that is not its name. */
export function rankAsAxis(name: string, axis: number): number {
  const core = /^px$/i.test(name.trim()) ? 'x' : coreOf(name);
  const rank = AXES[axis]?.findIndex((pattern) => pattern.test(core)) ?? -1;
  return rank < 0 ? Infinity : rank;
}

export const isAxisName = (name: string): boolean =>
  [0, 1, 2].some((axis) => rankAsAxis(name, axis) < Infinity);

export function isChannelName(name: string, channel: number): boolean {
  return [/^(r|red)$/, /^(g|green)$/, /^(b|blue)$/][channel].test(
    wordsOf(name)
      .filter((word) => !/^(diffuse|colou?r)$/.test(word))
      .join(' '),
  );
}

export const isIndexName = (name: string): boolean =>
  /^(|id|index|idx|no|nr|row|fid|unnamed 0|.* id)$/.test(wordsOf(name).join(' '));

const LONGITUDE = /^(gps|geo|x)?(lon|long|lng|longitude)(dd|deg|\d*)$|.longitude$/;
const LATITUDE = /^(gps|geo|x)?(lat|latitude)(dd|deg|\d*)$|.latitude$/;

/** For each axis, a word that marks it within a longer name, as in station_lat. */
const MARKS = [[LONGITUDE, /^eastings?$/, /^x\d*$/], [LATITUDE, /^northings?$/, /^y\d*$/], [/^z\d*$/]];

/** The same as `rankAsAxis` for a name that has other words too. */
export function rankAsMarked(name: string, axis: number): number {
  const rank = MARKS[axis]?.findIndex((mark) => wordsOf(name).some((word) => mark.test(word))) ?? -1;
  return rank < 0 ? Infinity : rank;
}

export const isLongitudeName = (name: string): boolean => rankAsMarked(name, 0) === 0;
export const isLatitudeName = (name: string): boolean => rankAsMarked(name, 1) === 0;

export const pointsNorth = (name: string): boolean =>
  rankAsMarked(name, 1) < 2 || wordsOf(name).includes('north');

export const isValueName = (name: string): boolean => /^values?$/i.test(name);

/** Of what is never a coordinate, or of an array's axes, which come slowest first. */
export const isDoubtfulAxis = (name: string): boolean =>
  wordsOf(name).some((word) =>
    /^(labels?|class|cluster|category|object|cell|site|station|frame|number|num|area|size|count|weight|val|values?|temp|temperature|time|rows?|cols?|centroid\d*|axis\d*|dim\d*)$/.test(
      word,
    ),
  );
