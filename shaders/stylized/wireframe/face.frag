#version 450
#include "common.glsl"

layout(location = 0) in vec3 paint;
layout(location = 1) in vec2 ground;
layout(location = 2) flat in float light;
layout(location = 3) in vec3 edgeDistances;
layout(location = 0) out vec4 color;

void main() {
    float lit = max(gl_FrontFacing ? light : -light, 0.0);
    vec3 surface = shaded ? NIGHT + paint * (0.006 + 0.2 * lit * lit * lit) : NIGHT;
    if (SINGLE_PASS) {
        // gl_FragCoord.w is 1 / w: the division that the vertex shader put off.
        vec3 pixels = abs(edgeDistances) * gl_FragCoord.w;
        float nearest = min(pixels.x, min(pixels.y, pixels.z));
        surface = mix(surface, lineColor(paint), exp(-falloff * nearest * nearest));
    }
    color = faded(surface, ground);
}
