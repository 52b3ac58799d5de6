#version 450
// Each neighbour pulls a texel towards its own height.
#include "neighbours.glsl"
#include "step.glsl"

layout(set = 0, binding = 0) uniform sampler2D heights;

layout(location = 0) in vec2 uv;
layout(location = 0) out float force;

// A weak pull to the level, so that the drops cannot drain the water.
const float SETTLING = 0.0005;

void main() {
    float height = texture(heights, uv).r;
    force = tension * dot(weights, neighbours(heights, uv) - height) - SETTLING * height;
}
