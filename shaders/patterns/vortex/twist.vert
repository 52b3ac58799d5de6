#version 450
#include "push.glsl"

layout(location = 0) in vec2 polar;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec2 cell;

vec2 cartesian(float away, float angle) {
    return away * vec2(cos(angle), sin(angle));
}

void main() {
    float nearness = max(1.0 - polar.x / radius, 0.0);
    // The angle is wrapped so that the last spoke lands exactly on the first.
    float angle = polar.y > 6.283 ? 0.0 : polar.y;
    gl_Position = vec4(cartesian(polar.x, angle) * disc_to_clip, 0.5, 1.0);
    uv = 0.5 + cartesian(polar.x, angle + twist * nearness * nearness * nearness) * disc_to_picture;
    cell = vec2(pow(polar.x, 1.0 / crowding), polar.y) * cells;
}
