// Texels: corners 0 and 1; corners 2 and 3; colour.
flat out vec4 color;

void main() {
  vec4 pair = floats(gl_VertexID / 2 % 2);
  color = premultiplied(words(2).x);
  emit(gl_VertexID % 2 == 0 ? pair.xy : pair.zw);
}
