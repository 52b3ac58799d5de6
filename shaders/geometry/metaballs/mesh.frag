#version 450
#include "art/wax.glsl"

layout(location = 0) in vec3 lampPosition;
layout(location = 1) in vec3 lampNormal;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(waxLight(lampPosition, normalize(lampNormal)), 1.0);
}
