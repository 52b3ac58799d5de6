#version 450
#include "kit/vertex.glsl"
#include "model.glsl"

layout(location = 0) out vec3 direct;
layout(location = 1) out vec3 mirrored;
layout(location = 2) out vec3 cubeWeight;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    shade((model_to_world * vec4(position, 1.0)).xyz, mat3(model_to_world) * normal, direct, mirrored, cubeWeight);
}
