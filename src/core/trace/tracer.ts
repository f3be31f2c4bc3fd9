/** A small Whitted ray tracer: one sun with shadows, a sky, and mirror reflections. It has no noise of its own. */
import type { Scene } from './scenes.js';
import type { Shape } from './shapes.js';
import {
  add,
  along,
  cross,
  dot,
  ease,
  mix,
  scale,
  subtract,
  tint,
  unit,
  vector,
  type Vector,
} from './vector.js';

const MAX_BOUNCES = 4;
/** A reflection that counts for less than this is not followed. */
const FAINTEST = 0.02;

function skyColour({ horizon, zenith, sun, sunColour }: Scene, way: Vector): Vector {
  const towardSun = Math.max(0, dot(way, sun));
  return along(
    mix(horizon, zenith, ease(-0.12, 0.5, way.y) * ease(0, 0.05, way.y)),
    sunColour,
    0.25 * ease(0.7, 1.1, towardSun) + 12 * ease(0.985, 0.998, towardSun),
  );
}

/** The light that falls on a point of a shape. */
function lightAt(scene: Scene, shape: Shape, point: Vector, normal: Vector): Vector {
  let sunlight = Math.max(0, dot(normal, scene.sun));
  let skylight = 0.42 + 0.1 * normal.y;
  for (const other of scene.shapes) {
    if (other === shape) continue;
    if (sunlight > 0) sunlight *= other.sunlight(point, scene.sun);
    skylight *= other.skylight(point, normal);
  }
  return along(
    scale(mix(scene.horizon, scene.zenith, 0.3 + 0.3 * normal.y), skylight),
    scene.sunColour,
    sunlight,
  );
}

function radiance(scene: Scene, from: Vector, way: Vector, bounces: number, importance: number): Vector {
  let shape: Shape | undefined;
  let distance = Infinity;
  for (const other of scene.shapes) {
    const met = other.meet(from, way);
    if (met < distance) {
      shape = other;
      distance = met;
    }
  }
  if (!shape) return skyColour(scene, way);
  const haze = ease(0.25 * scene.haze, scene.haze, distance);
  if (haze === 1) return scene.horizon;

  const point = along(from, way, distance);
  const normal = shape.normalAt(point);
  const { mirror, metal } = shape.surface;
  const colour = shape.surface.colourAt(point);
  const slant = 1 + dot(way, normal);
  // Schlick's approximation, held back for surfaces that are not perfectly smooth.
  const mirrored = mirror + 0.6 * (1 - mirror) * slant * slant * slant * slant * slant;
  let light = scale(tint(colour, lightAt(scene, shape, point, normal)), 1 - mirrored);
  if (bounces < MAX_BOUNCES && importance * mirrored > FAINTEST) {
    const seen = radiance(
      scene,
      point,
      along(way, normal, 2 * (1 - slant)),
      bounces + 1,
      importance * mirrored,
    );
    light = along(light, metal ? tint(seen, colour) : seen, mirrored);
  }
  return mix(light, scene.horizon, haze);
}

/** The radiance at any place in a picture, with x and y in pixels from its top left corner. */
export function cameraOn(scene: Scene, [width, height]: readonly number[]): (x: number, y: number) => Vector {
  const ahead = unit(subtract(scene.target, scene.eye));
  const right = unit(cross(vector(0, 1, 0), ahead));
  const up = cross(ahead, right);
  const pixel = scene.view / height;
  return (x: number, y: number): Vector => {
    const way = add(along(ahead, right, (x - width / 2) * pixel), scale(up, (height / 2 - y) * pixel));
    return radiance(scene, scene.eye, unit(way), 0, 1);
  };
}
