// Texels: the rectangle; its opacity.
out vec2 pixel;
flat out float opacity;

void main() {
  vec4 rect = floats(0);
  pixel = unit_corner() * rect.zw;
  opacity = floats(1).x;
  emit(rect.xy + pixel);
}
