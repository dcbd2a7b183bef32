// Texels: origin and size in the atlas; the top left on screen and the reading direction; colour.
out vec2 atlas_point;
flat out vec4 color;

uniform float atlas_size;

void main() {
  vec4 source = floats(0);
  vec4 place = floats(1);
  vec2 offset = unit_corner() * source.zw;
  atlas_point = (source.xy + offset) / atlas_size;
  color = premultiplied(words(2).x);
  emit(place.xy + offset.x * place.zw + offset.y * vec2(-place.w, place.z));
}
