#version 450
#include "scene.glsl"

layout(location = 0) in vec2 fromCenter;
layout(location = 0) out vec4 color;

void main() {
    float radius = length(fromCenter);
    float disc = 1.0 - smoothstep(0.92, 1.04, radius);
    float halo = 0.75 * (1.0 - smoothstep(1.0, 4.0, radius)) / max(radius * radius, 1.0);
    vec4 glow = mix(vec4(FLAME, 1.0) * halo, vec4(1.0, 0.96, 0.85, 1.0), disc);
    color = view == VIEW_LIT ? glow : vec4(0.0);
}
