// What can be painted on the surface. These colours are the display's own, as in the legend.

const int NO_OVERLAY = 0;
const int ZEBRA = 1;
const int RADIUS = 2;
const int OVERHANG = 3;
const int PROBLEMS = 4;

uniform int overlay;
uniform vec3 neutralColor;
uniform float stripes;
uniform float largestRadius;
uniform vec3 radiusColors[5];
uniform vec3 creaseColor;
uniform vec3 buildDirection;
// The cosines of the critical slope and of the safe one, and the colours below each.
uniform vec2 overhangCosines;
uniform vec3 overhangColors[2];
// See pack-marks.ts. The corner is measured from the focus, and there is a bit for each colour that is shown.
uniform usampler2D markTexels;
uniform int markWidthBits;
uniform vec3 markCorner;
uniform vec3 markVoxels;
uniform float markEdge;
uniform vec3 markStep;
uniform int shownMarks;
uniform vec3 markColors[4];

// The mirror image of rings round a tilted axis. A stripe breaks at a crease, and only bends at a tangent seam.
vec3 zebra(vec3 reflected) {
  float latitude = acos(clamp(dot(reflected, normalize(vec3(0.3, 1, 0))), -1.0, 1.0));
  return mix(vec3(0.1, 0.11, 0.14), vec3(0.97), smoothstep(-0.12, 0.12, sin(2.0 * stripes * latitude)));
}

// A cylinder's least curvature is 0 but for rounding, so a nearly straight surface fades to neutral.
vec3 radiusColor(float curvature) {
  float tightness = -curvature * largestRadius;
  float place = clamp(4.0 - log2(max(tightness, 1.0)), 0.0, 4.0);
  int stop = min(int(place), 3);
  vec3 color = mix(radiusColors[stop], radiusColors[stop + 1], place - float(stop));
  return mix(neutralColor, color, smoothstep(0.001, 0.002, tightness));
}

// A face's slope from the plate is its normal's angle from straight down. One at the limit itself, as a 45°
// beam's underside is, passes.
vec3 overhangColor(vec3 normal) {
  float down = -dot(normal, buildDirection) - 1e-4;
  return down > overhangCosines.x ? overhangColors[0] : down > overhangCosines.y ? overhangColors[1] : neutralColor;
}

uvec4 fetchMark(int address) {
  return fetchFrom(markTexels, markWidthBits, address);
}

// The colour of the first mark in the voxel's list that holds the point.
vec3 problemColor(vec3 point) {
  point -= markCorner;
  vec3 voxel = clamp(floor(point / markEdge), vec3(0), markVoxels - 1.0);
  ivec4 list = ivec4(fetchMark(1 + int(voxel.x + markVoxels.x * (voxel.y + markVoxels.y * voxel.z))));
  int found = 0;
  for (int entry = list.x; entry < list.y && found == 0; entry++) {
    int address = int(fetchMark(entry >> 2)[entry & 3]);
    vec4 ball = uintBitsToFloat(fetchMark(address));
    uvec4 rest = fetchMark(address + 1);
    vec3 offset = point - ball.xyz;
    offset -= markStep * clamp(round(offset / markStep), vec3(0), vec3(rest.xyz));
    found |= int(length(offset) < ball.w) * (shownMarks & 1 << rest.w);
  }
  return found == 0 ? neutralColor : markColors[int(log2(float(found)) + 0.5)];
}
