// Gathers along rows. shade.frag.glsl gathers along columns.

out vec4 gathered;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  Seen seen = seenAt(pixel);
  gathered = vec4(0);
  // Half of a row's weight of 16 is the sky's, and half the lamp's.
  if (seen.kind != NOTHING && seen.kind != CAP) gathered = gatherAlong(ivec2(1, 0), pixel, seen) / 8.0;
}
