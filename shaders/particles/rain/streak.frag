#version 450

layout(location = 0) in vec2 corner;
layout(location = 1) flat in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(light * (1.0 - abs(corner.x)) * (1.0 - corner.y * corner.y), 0.0);
}
