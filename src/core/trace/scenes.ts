/** Three scenes, each with shadows, reflections and some texture near the size of a pixel. */
import { Ground, Pillar, Sphere, type Shape, type Surface } from './shapes.js';
import { ease, mix, unit, vector, type Vector } from './vector.js';

export interface Scene {
  readonly eye: Vector;
  readonly target: Vector;
  /** The picture's height over its distance. */
  readonly view: number;
  readonly sun: Vector;
  readonly sunColour: Vector;
  readonly horizon: Vector;
  readonly zenith: Vector;
  /** The distance at which the ground is lost in haze. */
  readonly haze: number;
  readonly shapes: readonly Shape[];
}

const plain = (colour: Vector, mirror: number): Surface => ({ colourAt: (): Vector => colour, mirror });
const metal = (colour: Vector): Surface => ({ ...plain(colour, 0.88), metal: true });
const ball = (x: number, z: number, radius: number, surface: Surface): Shape =>
  new Sphere(vector(x, radius, z), radius, surface);

function patterned(first: Vector, second: Vector, mirror: number, share: (point: Vector) => number): Surface {
  return { colourAt: (point: Vector): Vector => mix(first, second, share(point)), mirror };
}

const CREAM = vector(0.85, 0.8, 0.68);
const RED = vector(0.8, 0.07, 0.05);
const BLUE = vector(0.04, 0.13, 0.65);
const TEAL = vector(0.02, 0.45, 0.38);
const YELLOW = vector(0.9, 0.56, 0.04);

const spheres: Scene = {
  eye: vector(0.3, 1.9, -7),
  target: vector(0, 0.95, 0),
  view: 0.58,
  sun: unit(vector(-0.6, 0.65, -0.45)),
  sunColour: vector(0.85, 0.76, 0.62),
  horizon: vector(0.86, 0.78, 0.7),
  zenith: vector(0.1, 0.3, 0.8),
  haze: 26,
  shapes: [
    new Ground(
      patterned(CREAM, vector(0.2, 0.24, 0.32), 0.06, ({ x, z }) => (Math.floor(x) + Math.floor(z)) & 1),
    ),
    ball(0, 0.6, 1.15, metal(vector(0.95, 0.95, 0.97))),
    ball(-1.95, -0.5, 0.72, plain(RED, 0.05)),
    ball(
      1.85,
      -0.7,
      0.66,
      patterned(CREAM, BLUE, 0.05, ({ x, y }) => Number(Math.sin(26 * y + 9 * x) > 0)),
    ),
    ball(-0.65, -1.9, 0.32, plain(YELLOW, 0.05)),
    ball(0.7, -2.1, 0.26, plain(TEAL, 0.05)),
  ],
};

const marble = patterned(CREAM, vector(0.35, 0.25, 0.24), 0.03, ({ x, y, z }) =>
  ease(0.8, 1, Math.sin(7 * y + 9 * x + 2.5 * Math.sin(4 * y + 5 * z) + 0.8 * Math.sin(13 * y))),
);

const colonnade: Scene = {
  eye: vector(-2.2, 1.5, -7.5),
  target: vector(0.5, 1.5, 0),
  view: 0.68,
  sun: unit(vector(0.85, 0.3, -0.3)),
  sunColour: vector(1.25, 0.72, 0.38),
  horizon: vector(0.95, 0.52, 0.32),
  zenith: vector(0.1, 0.13, 0.48),
  haze: 45,
  shapes: [
    new Ground(
      patterned(vector(0.55, 0.42, 0.36), vector(0.16, 0.11, 0.11), 0.12, ({ x, z }) =>
        Number(Math.min(x - Math.floor(x), z - Math.floor(z)) < 0.03),
      ),
    ),
    ...[-1.5, 1.5, 4.5, 7.5, 10.5].map((z) => new Pillar(vector(2.6, 3.3, z), 0.36, marble)),
    ball(-0.3, -0.8, 0.95, metal(vector(0.98, 0.72, 0.3))),
    ball(-1.9, -2.2, 0.36, plain(TEAL, 0.05)),
  ],
};

const wood = patterned(vector(0.5, 0.26, 0.1), vector(0.27, 0.11, 0.04), 0.05, ({ x, z }) => {
  const ring = 17 * z + 3.5 * Math.sin(0.8 * x + 1.3 * z) + 0.5 * Math.sin(3.1 * x);
  return 0.7 * ease(-0.2, 1, Math.sin(ring)) + 0.1 * (1 + Math.sin(4.3 * ring + Math.sin(2 * x)));
});

const table: Scene = {
  eye: vector(0, 4.6, -6),
  target: vector(0, 0.35, 0),
  view: 0.5,
  sun: unit(vector(0.55, 0.7, -0.2)),
  sunColour: vector(0.85, 0.8, 0.7),
  horizon: vector(0.7, 0.68, 0.66),
  zenith: vector(0.3, 0.38, 0.55),
  haze: 90,
  shapes: [
    new Ground(wood),
    new Pillar(vector(-1.3, 0.9, 0.9), 0.75, metal(vector(0.9, 0.55, 0.4))),
    ...[RED, YELLOW, BLUE, TEAL, vector(0.4, 0.06, 0.5)].map((colour, at) => {
      const [x, z] = [
        [0.3, 0.9],
        [1.6, 0.5],
        [-1.5, -0.9],
        [-0.2, -0.6],
        [1.1, -0.9],
      ][at];
      const band = ({ x: across, y }: Vector): number =>
        Number(Math.abs(y - 0.48 + 0.5 * (across - x)) > 0.27);
      return ball(x, z, 0.48, at % 2 === 0 ? plain(colour, 0.06) : patterned(colour, CREAM, 0.06, band));
    }),
  ],
};

export const SCENES = { spheres, colonnade, table };
export type SceneName = keyof typeof SCENES;
export const SCENE_NAMES = Object.keys(SCENES) as SceneName[];
