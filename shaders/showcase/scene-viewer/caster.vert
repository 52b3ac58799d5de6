#version 450
// Here the pushed matrix ends in the sun's clip space.
#include "deform.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 tint;

void main() {
    vec3 point = position;
    vec3 facing = normal;
    morph(point, facing);
    gl_Position = vertexMatrix() * vec4(point, 1.0);
    uv = texCoord;
    tint = vertexColor;
}
