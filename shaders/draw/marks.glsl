#version 330 core
// The start of every vertex shader for marks. A mark is three texels and four corners. One instance draws a
// batch of marks, because software renderers pay dearly for each instance.

const int kBatch = 64;

uniform usamplerBuffer marks;
uniform int first_mark;
uniform int mark_count;
uniform vec2 target_size;  // Device pixels.

int mark_index() { return gl_InstanceID * kBatch + gl_VertexID / 4; }
uvec4 words(int texel) { return texelFetch(marks, 3 * (first_mark + min(mark_index(), mark_count - 1)) + texel); }
vec4 floats(int texel) { return uintBitsToFloat(words(texel)); }

// (0, 0), (1, 0), (1, 1) and (0, 1).
vec2 unit_corner() { return vec2((gl_VertexID + 1) / 2 % 2, gl_VertexID / 2 % 2); }

vec4 premultiplied(uint word) {
  vec4 color = vec4(uvec4(word, word >> 8, word >> 16, word >> 24) & 255u) / 255.0;
  return vec4(color.rgb * color.a, color.a);
}

// The last batch's spare corners all fall on one point, and draw nothing.
void emit(vec2 pixel) {
  vec2 at = mark_index() < mark_count ? pixel : vec2(0.0);
  gl_Position = vec4((at / target_size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
