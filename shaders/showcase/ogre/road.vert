#version 450
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 0) out vec3 world;

void main() {
    world = position;
    gl_Position = world_to_clip * vec4(position, 1.0);
}
