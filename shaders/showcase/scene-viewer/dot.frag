#version 450

layout(location = 0) in vec2 corner;
layout(location = 1) in vec4 tint;
layout(location = 0) out vec4 color;

void main() {
    color = tint * clamp((1.0 - length(corner)) / abs(dFdx(corner.x)), 0.0, 1.0);
}
