#version 450
#include "caster.glsl"

layout(location = 0) in vec3 position;
layout(location = 0) out float lightDistance;

void main() {
    gl_Position = world_to_light * vec4(position, 1.0);
    lightDistance = gl_Position.w;
}
