// Puts the picture on its backdrop, tints the highlights, and writes depth for whatever is drawn next.

uniform usampler2D parts;
uniform sampler2D colors;
uniform sampler2D highlights;
uniform bool hasHighlights;
uniform vec2 pictureSize;
uniform bool isStretched;
// The picture is stretched over the screen, which may be one tile of a larger image.
uniform vec2 perScreen; // 1 over its size
uniform vec2 wholeSize;
uniform bool hasBackdrop;
uniform vec4 plainBackground;
uniform vec3 backdropMiddle;
uniform vec3 backdropCorner;
uniform vec3 elementColor;
uniform vec3 filletColor;
// Clip z is x + y depth, and clip w is z + w depth.
uniform vec4 depthMap;

out vec4 color;

vec3 backdropAt(vec2 pixel) {
  vec2 away = pixel / wholeSize - vec2(0.5, 0.56);
  // Without noise, so slow a gradient shows bands.
  float noise = fract(dot(pixel, vec2(0.7548777, 0.5698403))) - 0.5;
  return mix(backdropMiddle, backdropCorner, min(2.0 * dot(away, away), 1.0)) + noise / 255.0;
}

// Recolours, and keeps the lighting. A highlight shows even in the shade.
vec4 tint(vec4 lit, vec3 hue, float strength) {
  float brightness = dot(lit.rgb, vec3(0.3, 0.55, 0.15));
  float gleam = max(brightness - 0.7 * lit.a, 0.0);
  return vec4(mix(lit.rgb, hue * (0.3 * lit.a + 0.85 * brightness) + gleam, strength), lit.a);
}

void main() {
  vec2 place = gl_FragCoord.xy * perScreen;
  ivec2 texel = ivec2(place * pictureSize);
  // Filtering floats is slow in software, and a picture of the screen's own size needs none.
  vec4 lit;
  if (isStretched) lit = textureLod(colors, place, 0.0);
  else lit = texelFetch(colors, texel, 0);
  if (hasHighlights) {
    // Highlights come from one sample. Reading between texels softens their edges.
    vec2 strengths = textureLod(highlights, place + 0.3 / pictureSize, 0.0).rg;
    lit = tint(tint(lit, elementColor, strengths.r), filletColor, strengths.g);
  }
  vec4 behind = hasBackdrop ? vec4(backdropAt(gl_FragCoord.xy + vec2(tileCorner)), 1) : plainBackground;
  color = lit + (1.0 - lit.a) * behind;

  uvec4 part = texelFetch(parts, texel, 0);
  vec2 clip = depthMap.xz + uintBitsToFloat(part.x) * depthMap.yw;
  gl_FragDepth = (part.y & 255u) == NOTHING ? 1.0 : 0.5 + 0.5 * clip.x / clip.y;
}
