#version 450
#include "world.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) flat in vec3 sunOnQuad;
layout(location = 2) flat in mat3 quadToSurface;
layout(location = 0) out vec4 color;

void main() {
    vec2 at = (uv * 2.0 - 1.0) * MARGIN;
    float beyond = length(at) - 1.0;
    // A ray passes through most air where it just grazes the ground.
    float thickness = beyond > 0.0 ? max(exp(-50.0 * beyond) - 0.007, 0.0) : 0.05 + 0.95 * exp(14.0 * beyond);
    float daylight = dot(vec3(at, sqrt(max(1.0 - dot(at, at), 0.0))), sunOnQuad);
    color = vec4(air * thickness * smoothstep(-0.3, 0.7, daylight), 0.0);
}
