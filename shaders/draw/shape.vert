// A turned, rounded rectangle, which serves for boxes, lines and circles.
// Texels: centre and half size; direction, corner radius and stroke width; fill and stroke.
out vec2 local;
flat out vec4 form;
flat out vec4 fill;
flat out vec4 stroke;

void main() {
  vec4 place = floats(0);
  vec4 look = floats(1);
  uvec4 colors = words(2);
  local = (unit_corner() * 2.0 - 1.0) * (place.zw + 0.5);
  form = vec4(place.zw, look.zw);
  fill = premultiplied(colors.x);
  stroke = premultiplied(colors.y);
  emit(place.xy + local.x * look.xy + local.y * vec2(-look.y, look.x));
}
