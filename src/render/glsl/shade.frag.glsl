// Lights one sample of the G-buffer. The colour is premultiplied by coverage; the backdrop comes later.

uniform usampler2D surfaces;
uniform mat3 viewRotation;
uniform vec3 kindColors[6];
// Distance fades the lattice toward this colour, between these depths, so that its layers stand apart.
uniform vec3 hazeColor;
uniform vec2 hazeRange;

out vec4 color;

void main() {
  uvec4 surface = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
  vec3 normal = viewRotation * unpackDirection(surface.y);
  vec3 heading = viewRotation * normalize(headingMap * clipAt(gl_FragCoord.xy));
  vec3 base = kindColors[surface.z];
  vec3 lit = develop(surface.z == CAP ? 0.4 * base : satin(base, normal, heading));
  float haze = 0.42 * smoothstep(hazeRange.x, hazeRange.y, uintBitsToFloat(surface.x));
  color = surface.z == NOTHING ? vec4(0) : vec4(mix(lit, hazeColor, haze), 1);
}
