/** One pass of jump flooding: the twin of core/label/algorithms/jump-flood/flood.ts, which explains it. */
import { NEWTON_STEPS } from '../../../core/label/algorithms/jump-flood/splines.js';

/** One triangle that covers the viewport. */
export const VERTEX_SHADER = `#version 300 es
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`;

export const PASS_KINDS = ['flood', 'shrink', 'expand'];
export const METRICS = ['l2', 'l1', 'linf'];
/** Texels in a row of the sites' texture. A site takes two, and so does each arc, after all the sites. */
export const SITES_WIDTH = 2048;

/** Site numbers lie in RGBA8 textures as 32-bit integers, the one form that every WebGL2 can read back as it is. */
export const FRAGMENT_SHADER = `#version 300 es
precision highp float;
precision highp int;
uniform highp sampler2D source, seeds, sites;
uniform int kind, metric, stride, scale, siteCount;
uniform ivec2 size;
uniform vec3 spacing;
uniform float depth;
out vec4 result;

vec3 point;
int best = -1;
float least = 3e38;

int siteAt(highp sampler2D cells, ivec2 cell) {
  ivec4 bytes = ivec4(texelFetch(cells, cell, 0) * 255.0 + 0.5);
  return bytes.r | (bytes.g << 8) | (bytes.b << 16) | (bytes.a << 24);
}

vec4 siteTexel(int index) {
  return texelFetch(sites, ivec2(index % ${SITES_WIDTH}, index / ${SITES_WIDTH}), 0);
}

float lengthOf(vec3 gap) {
  gap = abs(gap);
  return metric == 0 ? sqrt(dot(gap, gap)) : metric == 1 ? gap.x + gap.y + gap.z : max(gap.x, max(gap.y, gap.z));
}

float lengthAt(vec3 gap, vec3 way, float top, float bottom) {
  return lengthOf(gap - way * (bottom == 0.0 ? 0.0 : clamp(top / bottom, 0.0, 1.0)));
}

float toSegment(vec3 gap, vec3 way) {
  if (metric == 0) return lengthAt(gap, way, dot(gap, way), dot(way, way));
  float shortest = 3e38;
  for (int a = 0; a < 3; a++) {
    int b = (a + 1) % 3;
    shortest = min(shortest, metric == 1 ? lengthAt(gap, way, gap[a], way[a])
      : min(lengthAt(gap, way, gap[a] + gap[b], way[a] + way[b]), lengthAt(gap, way, gap[a] - gap[b], way[a] - way[b])));
  }
  return shortest;
}

#ifdef SPLINES
float arcLengthAt(vec2 start, vec2 pace, vec2 bend, float top, float bottom) {
  float t = bottom == 0.0 ? 0.0 : clamp(top / bottom, 0.0, 1.0);
  return lengthOf(vec3(start + t * (pace + t * bend), depth));
}

float toArc(vec2 start, vec2 pace, vec2 bend) {
  float shortest = 3e38;
  if (metric == 0) {
    float cubic = 2.0 * dot(bend, bend), square = 3.0 * dot(bend, pace);
    float linear = dot(pace, pace) + 2.0 * dot(start, bend), constant = dot(start, pace);
    for (int end = 0; end < 2; end++) {
      float t = float(end);
      for (int tried = 0; tried < ${NEWTON_STEPS}; tried++) {
        float rise = (3.0 * cubic * t + 2.0 * square) * t + linear;
        if (rise <= 0.0) break;
        float next = clamp(t - (((cubic * t + square) * t + linear) * t + constant) / rise, 0.0, 1.0);
        if (end == 0 ? next <= t : next >= t) break;
        t = next;
      }
      shortest = min(shortest, arcLengthAt(start, pace, bend, t, 1.0));
    }
    return shortest;
  }
  shortest = min(arcLengthAt(start, pace, bend, 0.0, 1.0), arcLengthAt(start, pace, bend, 1.0, 1.0));
  for (int kink = 0; kink < 4; kink++) {
    vec2 weights = vec2(kink == 1 ? 0.0 : 1.0, kink == 0 ? 0.0 : kink == 3 ? -1.0 : 1.0);
    float square = dot(weights, bend), linear = dot(weights, pace), constant = dot(weights, start);
    float root = sqrt(max(0.0, linear * linear - 4.0 * square * constant));
    float pivot = -0.5 * (linear + (linear < 0.0 ? -root : root));
    shortest = min(min(shortest, arcLengthAt(start, pace, bend, -linear, 2.0 * square)),
      min(arcLengthAt(start, pace, bend, pivot, square), arcLengthAt(start, pace, bend, constant, pivot)));
  }
  return shortest;
}

float toSpline(int arc, float beyond) {
  float shortest = 3e38;
  for (bool more = true; more; arc++) {
    vec4 first = siteTexel(2 * (siteCount + arc)), second = siteTexel(2 * (siteCount + arc) + 1);
    vec2 start = first.xy - point.xy;
    if (0.999 * arcLengthAt(start, first.zw, second.xy, 1.0, 2.0) - second.z <= min(shortest, beyond))
      shortest = min(shortest, toArc(start, first.zw, second.xy));
    more = second.w > 0.0;
  }
  return shortest;
}
#endif

void offer(int site) {
  if (site < 0 || site == best) return;
  vec4 start = siteTexel(2 * site);
#if defined(SPLINES)
  vec4 way = siteTexel(2 * site + 1);
  float away = way.w > 0.0 ? toSpline(int(way.w) - 1, least + start.w) : toSegment(point - start.xyz, way.xyz);
#elif defined(SEGMENTS)
  float away = toSegment(point - start.xyz, siteTexel(2 * site + 1).xyz);
#else
  float away = lengthOf(point - start.xyz);
#endif
  away -= start.w;
  if (away < least || (away == least && site < best)) {
    least = away;
    best = site;
  }
}

void offerBlock(ivec2 block) {
  for (int part = 0; part < 4; part++) {
    ivec2 cell = 2 * block + ivec2(part & 1, part >> 1);
    if (all(lessThan(cell, size))) offer(siteAt(seeds, cell));
  }
}

void main() {
  ivec2 cell = ivec2(gl_FragCoord.xy);
  vec2 centre = vec2(cell * scale) + 0.5 * float(scale - 1) * vec2(greaterThan(size, ivec2(1)));
  point = vec3(centre * spacing.xy, depth);
  if (kind == 0) {
    for (int neighbour = 0; neighbour < 9; neighbour++) {
      ivec2 other = cell + stride * ivec2(neighbour % 3 - 1, neighbour / 3 - 1);
      if (all(greaterThanEqual(other, ivec2(0))) && all(lessThan(other * scale, size))) offer(siteAt(source, other));
    }
  } else if (kind == 1) {
    offerBlock(cell);
  } else {
    int site = siteAt(source, cell / 2);
    offer(site);
    if (site >= 0) offerBlock(ivec2(clamp(floor(siteTexel(2 * site).xy / spacing.xy + 0.5), vec2(0.0), vec2(size - 1))) / 2);
  }
  result = vec4((ivec4(best) >> ivec4(0, 8, 16, 24)) & 255) / 255.0;
}`;
