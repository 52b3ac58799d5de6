#version 450
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(location = 0) out vec4 worldAndAge;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec4 coordinates;
layout(location = 3) flat out vec2 chartAxes;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    worldAndAge = vec4(position, age);
    surfaceNormal = normal;
    coordinates = position.xzzx;
    chartAxes = vec2(0.0);
}
