#version 450
#include "world.glsl"

layout(set = 0, binding = 1) uniform sampler2D normals;

layout(location = 0) in vec2 uv;
layout(location = 1) flat in vec3 sunOnQuad;
layout(location = 2) flat in mat3 quadToSurface;
layout(location = 0) out vec4 color;

void main() {
    vec4 normal = texture(normals, uv);
    if (normal.a < least_alpha) {
        discard;
    }
    color = vec4(vec3(0.02, 0.025, 0.04) + 1.3 * max(dot(normal.xyz, sunOnQuad), 0.0), 1.0);
}
