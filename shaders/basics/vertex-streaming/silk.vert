#version 450
// Nothing moves here: the vertices arrive already in place.
#include "kit/transforms.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(location = 0) out vec3 surfaceNormal;
layout(location = 1) out vec3 point;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    surfaceNormal = normal;
    point = position;
}
