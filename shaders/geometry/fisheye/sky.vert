#version 450
#include "lens.glsl"

layout(location = 0) in vec3 position;
layout(location = 0) out vec3 direction;

void main() {
    direction = position;
    gl_Position = throughLens(mat3(world_to_eye) * position * 140.0);
}
