#version 330 core
in vec2 atlas_point;
flat in vec4 color;
out vec4 result;

uniform sampler2D atlas;

void main() { result = color * textureLod(atlas, atlas_point, 0.0).r; }
