#version 450
#include "world.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) flat out vec3 sunOnQuad;
layout(location = 2) flat out mat3 quadToSurface;

// The second draw tests for equal depth, with another pipeline.
invariant gl_Position;

void main() {
    vec3 toEye = normalize(-center);
    vec3 right = normalize(vec3(toEye.z + 1e-6, 0.0, -toEye.x));
    mat3 quadToEye = mat3(right, cross(toEye, right), toEye);
    sunOnQuad = to_sun * quadToEye;
    quadToSurface = mat3(eye_to_surface) * quadToEye;

    uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    gl_Position = projection * vec4(center + quadToEye * vec3((uv * 2.0 - 1.0) * MARGIN * radius, 0.0), 1.0);
}
