#version 450
// Doubles the smaller levels' sum through a 3 × 3 tent, and mixes it with this level. `spread` is their share.
#include "blur_pass.glsl"

layout(set = 0, binding = 1) uniform sampler2D thisLevel;

void main() {
    vec3 smaller = 0.25 * tap(vec2(0.0)) + 0.5 * sides(1.0) + 0.25 * corners(1.0);
    color = vec4(mix(textureLod(thisLevel, uv, 0.0).rgb, smaller, spread), 1.0);
}
