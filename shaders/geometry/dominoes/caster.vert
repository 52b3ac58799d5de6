#version 450
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 5) in vec4 place;

void main() {
    gl_Position = world_to_light * vec4(placed(position, place), 1.0);
}
