// A pixel's ray, and the G-buffer that its hit ends up in.

// The depths between which there is something to see, measured from the focus.
uniform vec2 depthRange;

// depth, normal, kind (the low byte; above it, if asked for, the curvature's float), and the first stub's direction
layout(location = 0) out uvec4 surfaceOut;
// the hub's centre, and a fillet's second direction or a beam's length
layout(location = 1) out uvec4 partOut;

struct Surface {
  uint kind;
  vec3 normal;
  vec3 center;
  vec3 firstStub;
  uint detail;
  float curvature;
};

// `stretch` is the length of ray for each unit of depth.
Ray pixelRay(out float stretch) {
  vec3 clip = clipAt(gl_FragCoord.xy);
  vec3 heading = headingMap * clip;
  stretch = length(heading);
  return Ray(originMap * clip, heading / stretch, depthRange.x * stretch);
}

// The depth test merges the layers.
void writeSurface(Hit hit, Surface surface, float stretch) {
  uint kind = surface.kind | (floatBitsToUint(surface.curvature) & ~255u);
  surfaceOut = uvec4(floatBitsToUint(hit.t / stretch), packDirection(surface.normal), kind, packDirection(surface.firstStub));
  partOut = uvec4(floatBitsToUint(surface.center), surface.detail);
  float share = (hit.rank / stretch - depthRange.x) / (depthRange.y - depthRange.x);
  gl_FragDepth = surface.kind == NOTHING ? 1.0 : clamp(share, 0.0, 0.999999);
}
