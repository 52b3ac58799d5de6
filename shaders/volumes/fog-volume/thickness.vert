#version 450
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 0) out vec4 clip;

void main() {
    clip = fog_to_clip * vec4(position, 1.0);
    gl_Position = clip;
}
