#version 450
#include "kit/transforms.glsl"

layout(location = 0) in vec3 position;
layout(location = 0) out vec3 lampPosition;
layout(location = 1) flat out vec3 lampEye;

void main() {
    lampPosition = position;
    lampEye = (inverse(model_to_world) * vec4(eye, 1.0)).xyz;
    gl_Position = model_to_clip * vec4(position, 1.0);
}
