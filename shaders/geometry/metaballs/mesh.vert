#version 450
#include "kit/transforms.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec3 lampPosition;
layout(location = 1) out vec3 lampNormal;

void main() {
    lampPosition = position;
    lampNormal = normal;
    gl_Position = model_to_clip * vec4(position, 1.0);
}
