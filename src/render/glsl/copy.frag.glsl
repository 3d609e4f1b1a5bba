// Copies words from one texture to another.

uniform usampler2D source;
uniform ivec2 toSource;

out uvec4 words;

void main() {
  words = texelFetch(source, ivec2(gl_FragCoord.xy) + toSource, 0);
}
