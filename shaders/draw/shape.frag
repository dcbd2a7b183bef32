#version 330 core
in vec2 local;
flat in vec4 form;  // Half size, corner radius and stroke width.
flat in vec4 fill;
flat in vec4 stroke;
out vec4 result;

void main() {
  vec2 past_corner = abs(local) - form.xy + form.z;
  float outside = length(max(past_corner, 0.0)) + min(max(past_corner.x, past_corner.y), 0.0) - form.z;
  float whole = clamp(0.5 - outside, 0.0, 1.0);
  float inner = clamp(0.5 - outside - form.w, 0.0, 1.0);
  result = fill * inner + stroke * (whole - inner);
}
