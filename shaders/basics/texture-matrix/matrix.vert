#version 450
// The whole effect is two dot products.
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    vec4 u_row;
    vec4 v_row;
};

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec3 toEye;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec4 stored = vec4(texCoord, 0.0, 1.0);
    uv = vec2(dot(u_row, stored), dot(v_row, stored));
    surfaceNormal = normal;
    toEye = eye - position;
}
