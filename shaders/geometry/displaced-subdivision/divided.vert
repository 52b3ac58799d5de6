#version 450
#include "place.glsl"

layout(location = 0) in vec4 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 color;

void main() {
    place(position, normal, color);
}
