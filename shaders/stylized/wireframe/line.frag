#version 450
#include "common.glsl"

layout(location = 0) in vec3 paint;
layout(location = 1) in vec2 ground;
layout(location = 2) flat in float light;
layout(location = 3) in vec3 edgeDistances;
layout(location = 0) out vec4 color;

void main() {
    color = faded(lineColor(paint), ground);
}
