#version 450
// Moving by the new velocity, and not the old, is what keeps the waves from growing.
#include "step.glsl"

layout(set = 0, binding = 0) uniform sampler2D heights;
layout(set = 0, binding = 1) uniform sampler2D velocities;

layout(location = 0) in vec2 uv;
layout(location = 0) out float height;

// A hollow with a raised lip, which holds the water that it displaced.
float dent(vec4 drop) {
    vec2 offset = (uv - drop.xy) * vec2(textureSize(heights, 0)) / max(drop.z, 1.0);
    float squared = dot(offset, offset);
    return drop.w * (squared - 1.0) * exp(-min(squared, 30.0));
}

void main() {
    height = texture(heights, uv).r + texture(velocities, uv).r + dent(drops[0]) + dent(drops[1]);
}
