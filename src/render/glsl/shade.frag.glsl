// Lights one sample of the G-buffer. The colour is premultiplied by coverage; the backdrop comes later.

uniform vec3 kindColors[8];
uniform vec3 capColor;
uniform bool isMetal;
uniform bool hasArrivals;
uniform bool hasCreases;
uniform usampler2D creases;
// Distance fades the lattice toward this colour, between these depths, so that its layers stand apart.
uniform vec3 hazeColor;
uniform vec2 hazeRange;
// From a pixel of the picture to the same one of the tile.
uniform ivec2 toTile;
// After an edit, pixels that still show the same surface keep the colour that they have.
uniform bool onlyChanges;
uniform usampler2D earlierParts;

out vec4 color;

bool isUnchanged(Seen seen) {
  uvec4 earlier = texelFetch(earlierParts, ivec2(gl_FragCoord.xy), 0);
  bool isInPlace = abs(uintBitsToFloat(earlier.x) - seen.depth) < 0.01 * pixelLength(seen.depth);
  return (earlier.y & 255u) == seen.kind && (isInPlace || seen.kind == NOTHING);
}

// The guess stands in where a sliver of surface has sent no ray of one kind.
Exposure gatherExposure(ivec2 pixel, Seen seen, Exposure guess) {
  vec4 sum = gatherAlong(ivec2(0, 1), pixel, seen) + 1e-3 * vec4(guess.sky, 1, guess.key, 1);
  return Exposure(sum.x / sum.y, sum.z / sum.w);
}

vec3 surfaceColor(ivec2 pixel, Seen seen) {
  vec3 normal = viewRotation * seen.normal;
  vec3 heading = viewRotation * normalize(headingMap * clipAt(vec2(pixel) + 0.5));
  Exposure exposure = Exposure(0.85, 0.85 * smoothstep(-0.2, 0.2, dot(normal, KEY)));
  if (hasArrivals) exposure = gatherExposure(pixel, seen, exposure);
  exposure = withBounce(exposure);

  if (overlay == ZEBRA) return zebra(reflect(heading, normal)) * mix(0.55, 1.0, smoothstep(0.0, 0.5, -dot(normal, heading)));
  if (overlay == NO_OVERLAY) {
    vec3 base = kindColors[seen.kind];
    return develop(isMetal ? metal(base, normal, heading, exposure) : matte(base, normal, heading, exposure));
  }
  // A map is only dimmed, and gently, so that its hues stay those of the legend.
  vec3 paint = overlay == RADIUS ? radiusColor(seen.curvature) : overhangColor(seen.normal);
  if (overlay == PROBLEMS) paint = seen.kind == WALL ? neutralColor : problemColor(seen.point);
  if (hasCreases && texelFetch(creases, pixel, 0).r != 0u) paint = creaseColor;
  float facing = 0.62 - 0.28 * dot(normal, heading) + 0.16 * dot(normal, KEY);
  return paint * facing * mix(0.62, 1.03, exposure.sky);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy) + toTile;
  Seen seen = seenAt(pixel);
  if (onlyChanges && isUnchanged(seen)) discard;
  color = vec4(0);
  if (seen.kind == NOTHING) return;
  if (seen.kind == CAP) {
    color = vec4(capColor, 1);
    return;
  }
  float haze = (overlay == NO_OVERLAY ? 0.24 : 0.0) * smoothstep(hazeRange.x, hazeRange.y, seen.depth);
  color = vec4(mix(surfaceColor(pixel, seen), hazeColor, haze), 1);
}
