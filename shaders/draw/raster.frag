#version 330 core
// The cost follows pixels, not cells: each looks up its bin in the two warp tables, then the bin's colour.
in vec2 pixel;
flat in float opacity;
out vec4 result;

uniform sampler2D colors;
uniform isampler2D warp;  // Row 0 for x, row 1 for y.

void main() {
  int column = texelFetch(warp, ivec2(pixel.x, 0), 0).r;
  int row = texelFetch(warp, ivec2(pixel.y, 1), 0).r;
  result = texelFetch(colors, ivec2(column, row), 0) * opacity;
}
