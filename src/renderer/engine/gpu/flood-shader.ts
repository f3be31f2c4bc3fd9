/** One pass of jump flooding: the twin of core/label/algorithms/jump-flood/flood.ts, which explains it. */

/** One triangle that covers the viewport. */
export const VERTEX_SHADER = `#version 300 es
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`;

export const PASS_KINDS = ['flood', 'shrink', 'expand'];
export const METRICS = ['l2', 'l1', 'linf'];
/** Texels in a row of the sites' texture. A site takes two. */
export const SITES_WIDTH = 2048;

/** Site numbers lie in RGBA8 textures as 32-bit integers, the one form that every WebGL2 can read back as it is. */
export const FRAGMENT_SHADER = `#version 300 es
precision highp float;
precision highp int;
uniform highp sampler2D source, seeds, sites;
uniform int kind, metric, stride, scale;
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

void offer(int site) {
  if (site < 0 || site == best) return;
  vec4 start = siteTexel(2 * site);
#ifdef SEGMENTS
  float away = toSegment(point - start.xyz, siteTexel(2 * site + 1).xyz) - start.w;
#else
  float away = lengthOf(point - start.xyz) - start.w;
#endif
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
