// A pixel's ray, and the G-buffer that its hit ends up in.

// The depths between which there is something to see, measured from the focus.
uniform vec2 depthRange;

// For shading: depth; normal; kind in the low byte and, if asked for, the curvature's float above it.
layout(location = 0) out uvec4 surfaceOut;
// For highlights, and kept with the picture: see `Piece` in highlight.frag.glsl, which reads it.
layout(location = 1) out uvec4 partOut;

struct Surface {
  uint kind;
  vec3 normal;
  float curvature;
  vec3 fromHub; // for a beam, from the nearer of its two
  mat2x3 stubs; // the directions of a blend's first and last stub, or twice a beam's
  float along; // the share of a beam that lies between that hub and the point
};

// A surface that belongs to no hub.
Surface plainSurface(uint kind, vec3 normal) {
  return Surface(kind, normal, 0.0, normal, mat2x3(normal, normal), 0.0);
}

// `stretch` is the length of ray for each unit of depth.
Ray pixelRay(out float stretch) {
  vec3 clip = clipAt(gl_FragCoord.xy);
  vec3 heading = headingMap * clip;
  stretch = length(heading);
  return Ray(originMap * clip, heading / stretch, depthRange.x * stretch);
}

// The depth test merges the layers.
void writeSurface(Hit hit, Surface surface, float stretch) {
  uint depth = floatBitsToUint(hit.t / stretch);
  uint curvature = floatBitsToUint(surface.curvature) & ~0xffu;
  surfaceOut = uvec4(depth, packDirection(surface.normal), curvature | surface.kind, 0);
  uint away = floatBitsToUint(length(surface.fromHub)) & ~0xffffu;
  partOut = uvec4(
    depth,
    away | uint(255.0 * surface.along) * 0x100u | surface.kind,
    packRoughPair(surface.fromHub, surface.normal),
    packRoughPair(surface.stubs[0], surface.stubs[1]));
  vec2 range = depthRange;
  float share = (hit.rank / stretch - range.x) / (range.y - range.x);
  gl_FragDepth = mix(clamp(share, 0.0, 0.999999), 1.0, surface.kind == NOTHING);
}
