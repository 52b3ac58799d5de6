#version 450
#include "lib/color.glsl"
#include "push.glsl"

layout(constant_id = 0) const bool IS_HALO = true;

layout(location = 0) centroid in float facing;
layout(location = 0) out vec4 color;

void main() {
    // E·N is 0 at the hull's own outline, and rises as a square root from there; a high power evens that out.
    float squared = max(facing, 0.0) * facing;
    color = vec4(IS_HALO ? tonemap(1.7 * glow * squared * squared) : glow, 1.0);
}
