#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(location = 0) out vec3 point;
layout(location = 1) out vec3 surfaceNormal;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    point = (model_to_world * vec4(position, 1.0)).xyz;
    surfaceNormal = mat3(model_to_world) * normal;
}
