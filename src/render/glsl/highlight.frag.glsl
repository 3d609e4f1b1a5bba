// How strongly each pixel of a picture is highlighted: red for hubs and beams, green for fillets.

uniform usampler2D parts;
uniform ivec2 pictureSize;
// Three texels each: (centre, kind), (first direction, strength), (second direction). A beam has one for each half.
uniform usampler2D highlightTexels;
uniform int highlightWidthBits;
uniform int highlightCount;
uniform float creaseWidth;

out vec4 strengths;

// A pixel remembers its hub and stubs only roughly: this is the error in a direction, with room to spare.
const float ROUGHNESS = 0.035;

// As `Surface` in g-buffer.glsl.
struct Piece {
  uint kind;
  vec3 point;
  vec3 normal;
  vec3 center; // of its hub
  mat2x3 stubs;
  float along;
};

Piece pieceAt(ivec2 pixel) {
  pixel = clamp(pixel, ivec2(0), pictureSize - 1);
  uvec4 part = texelFetch(parts, pixel, 0);
  vec3 clip = clipAt(vec2(pixel) + 0.5);
  vec3 point = originMap * clip + uintBitsToFloat(part.x) * (headingMap * clip);
  mat2x3 directions = unpackRoughPair(part.z);
  vec3 center = point - uintBitsToFloat(part.y & ~0xffffu) * directions[0];
  return Piece(part.y & 255u, point, directions[1], center, unpackRoughPair(part.w), float(part.y & 0xff00u) / 65280.0);
}

bool belongsTo(Piece piece, vec3 center) {
  bool isSurface = piece.kind != NOTHING && piece.kind != CAP && piece.kind != WALL;
  return isSurface && distance(piece.center, center) < ROUGHNESS * distance(piece.point, center);
}

bool hasStub(Piece piece, vec3 direction) {
  return min(distance(piece.stubs[0], direction), distance(piece.stubs[1], direction)) < ROUGHNESS;
}

// Which of a hub's two stubs the piece is, or is a fillet of: a bit for each.
int stubsAmong(Piece piece, vec3 center, vec3 first, vec3 second) {
  bool hasStubs = (piece.kind == BEAM || piece.kind == FILLET) && belongsTo(piece, center);
  return int(hasStubs) * (int(hasStub(piece, first)) + 2 * int(hasStub(piece, second)));
}

// A pair's crease runs where one stub's side meets the other's at an angle, with no step in depth.
bool isOnCrease(Piece piece, int stubs, vec3 center, vec3 first, vec3 second) {
  ivec2 offset = ivec2(creaseWidth, 0);
  vec3 across = originMap[0] + dot(piece.point, headingMap[2]) * headingMap[0];
  float nearby = 8.0 * creaseWidth * pixelMap.x * length(across);
  bool found = false;
  for (int turn = 0; turn < 4 && (stubs == 1 || stubs == 2) && !found; turn++) {
    Piece other = pieceAt(ivec2(gl_FragCoord.xy) + offset);
    found = stubsAmong(other, center, first, second) == 3 - stubs
      && distance(other.point, piece.point) < nearby
      && dot(other.normal, piece.normal) < 0.99;
    offset = ivec2(-offset.y, offset.x);
  }
  return found;
}

vec4 fetchHighlight(int index, int texel) {
  return uintBitsToFloat(fetchFrom(highlightTexels, highlightWidthBits, 1 + 3 * index + texel));
}

void main() {
  Piece piece = pieceAt(ivec2(gl_FragCoord.xy));
  strengths = vec4(0);
  for (int index = 0; index < highlightCount; index++) {
    vec4 hub = fetchHighlight(index, 0);
    if (!belongsTo(piece, hub.xyz)) continue;
    vec4 first = fetchHighlight(index, 1);
    uint kind = uint(hub.w);

    if (kind == SPHERE) {
      strengths.r = max(strengths.r, first.w * (1.0 - smoothstep(0.25, 0.5, piece.along)));
    } else if (kind == BEAM) {
      bool isBeam = piece.kind == BEAM || (piece.kind == CUT && piece.along > 0.0);
      if (isBeam && hasStub(piece, first.xyz)) strengths.r = max(strengths.r, first.w);
    } else if (kind == CORNER) {
      // That kind stands for a foot. The last stub of each of its blends is a spoke, which lies along the wall.
      bool isBlend = piece.kind == FILLET || piece.kind == CORNER;
      if (isBlend && abs(dot(piece.stubs[1], first.xyz)) < ROUGHNESS) strengths.g = max(strengths.g, first.w);
    } else {
      vec3 second = fetchHighlight(index, 2).xyz;
      int stubs = stubsAmong(piece, hub.xyz, first.xyz, second);
      if (stubs == 3 || isOnCrease(piece, stubs, hub.xyz, first.xyz, second)) strengths.g = max(strengths.g, first.w);
    }
  }
}
