// How strongly each pixel of the G-buffer is highlighted: red for hubs and beams, green for fillets.

uniform usampler2D surfaces;
uniform usampler2D parts;
uniform ivec2 pictureSize;
// Three texels each: (centre, kind), (first direction, strength), (second direction or far centre).
uniform usampler2D highlightTexels;
uniform int highlightWidthBits;
uniform int highlightCount;
// Centres closer than this are the same hub's.
uniform float sameCenter;
uniform float creaseWidth;

out vec4 strengths;

struct Piece {
  uint kind;
  vec3 point;
  vec3 normal;
  vec3 center;
  vec3 firstStub;
  vec3 lastStub;
  float span; // a beam's length, else 0
};

Piece pieceAt(ivec2 pixel) {
  pixel = clamp(pixel, ivec2(0), pictureSize - 1);
  uvec4 surface = texelFetch(surfaces, pixel, 0);
  uvec4 part = texelFetch(parts, pixel, 0);
  vec3 clip = clipAt(vec2(pixel) + 0.5);
  vec3 point = originMap * clip + uintBitsToFloat(surface.x) * (headingMap * clip);
  vec3 first = unpackDirection(surface.w);
  uint kind = surface.z & 255u;
  bool isBeam = kind == BEAM;
  return Piece(kind, point, unpackDirection(surface.y), uintBitsToFloat(part.xyz), first,
    isBeam ? first : unpackDirection(part.w), isBeam ? uintBitsToFloat(part.w) : 0.0);
}

// 1 if the piece belongs to the hub at `center`, −1 if it is a beam that ends there, else 0.
float endAt(Piece piece, vec3 center) {
  if (piece.kind == NOTHING || piece.kind == CAP) return 0.0;
  if (distance(piece.center, center) < sameCenter) return 1.0;
  float miss = distance(piece.center + piece.span * piece.firstStub, center);
  return miss < sameCenter + 3e-4 * piece.span ? -1.0 : 0.0;
}

// Which of a hub's two stubs the piece is, or is a fillet of: a bit for each.
int stubsAmong(Piece piece, vec3 center, vec3 first, vec3 second) {
  float end = piece.kind == BEAM || piece.kind == FILLET ? endAt(piece, center) : 0.0;
  vec2 matches = max(end * piece.firstStub * mat2x3(first, second), end * piece.lastStub * mat2x3(first, second));
  return int(matches.x > 0.99999) + 2 * int(matches.y > 0.99999);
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
    if (endAt(piece, hub.xyz) == 0.0) continue;
    vec4 first = fetchHighlight(index, 1);
    vec3 second = fetchHighlight(index, 2).xyz;
    uint kind = uint(hub.w);

    if (kind == SPHERE) {
      float along = piece.kind == BEAM ? abs(dot(piece.point - hub.xyz, piece.firstStub)) / piece.span : 0.0;
      strengths.r = max(strengths.r, first.w * (1.0 - smoothstep(0.25, 0.5, along)));
    } else if (kind == BEAM) {
      if (piece.kind == BEAM && endAt(piece, second) != 0.0) strengths.r = max(strengths.r, first.w);
    } else {
      int stubs = stubsAmong(piece, hub.xyz, first.xyz, second);
      if (stubs == 3 || isOnCrease(piece, stubs, hub.xyz, first.xyz, second)) strengths.g = max(strengths.g, first.w);
    }
  }
}
