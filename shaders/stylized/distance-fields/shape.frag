#version 450
// An edge is where the filtered distance crosses 0. Any other level is an outline, and a slow ramp a glow or a shadow.
#include "art/palette.glsl"

const uint ALPHA = 0, DISTANCE = 1, MULTI_CHANNEL = 2;
layout(constant_id = 0) const uint METHOD = MULTI_CHANNEL;

layout(push_constant) uniform Push {
    vec2 middle;
    vec2 span;
    float outline;
    float glow;
    float shadow;
};

layout(set = 0, binding = 0) uniform sampler2D field;
layout(set = 0, binding = 1) uniform sampler2D coverage;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Distances are in texels, and positive inside.
const float RANGE = 4.0;
const vec2 SHADOW_OFFSET = vec2(1.0, 1.5);

float median(vec3 v) {
    return max(min(v.r, v.g), min(max(v.r, v.g), v.b));
}

vec4 distancesAt(vec2 at) {
    // Coverage tells the distance only within half a texel of the edge.
    if (METHOD == ALPHA) {
        return vec4(textureLod(coverage, at, 0.0).r > 0.5 ? RANGE : -RANGE);
    }
    return (2.0 * textureLod(field, at, 0.0) - 1.0) * RANGE;
}

void main() {
    vec2 at = middle + (uv - 0.5) * span;
    vec2 size = vec2(textureSize(field, 0));
    // The edge ramps over one pixel, whatever the zoom.
    float pixel = length(dFdx(at * size));
    vec4 distances = distancesAt(at);
    float edge = METHOD == MULTI_CHANNEL ? median(distances.rgb) : distances.a;

    // All else takes the true distance: away from the edge, the channels of neighbouring strokes clash.
    float halo = clamp(1.0 + distances.a / RANGE, 0.0, 1.0);
    float shade = smoothstep(-1.5, 0.5, distancesAt(at - SHADOW_OFFSET / size).a);
    vec3 light = (backdrop(at) + GLOW * glow * halo * halo) * (1.0 - shadow * shade);
    // The shares of the pixel that lie in the shape, and in it or its outline.
    float filled = clamp(0.5 + edge / pixel, 0.0, 1.0);
    float covered = clamp(0.5 + (distances.a + outline) / pixel, filled, 1.0);
    color = vec4(fill(at) * filled + OUTLINE * (covered - filled) + light * (1.0 - covered), 1.0);
}
