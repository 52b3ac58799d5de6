#version 450
#include "card.glsl"

const uint ONE_TAP = 0, ROTATED_GRID = 1;
layout(constant_id = 0) const uint SAMPLING = 0;
layout(constant_id = 1) const bool ALPHA_IS_CIRCLE = false;

layout(set = 0, binding = 0) uniform sampler2D picture;
layout(set = 0, binding = 1) uniform sampler2D circles;
layout(set = 0, binding = 2) uniform sampler2D backgroundCircles;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

const int JITTERED_TAPS = 12;

// The taps so far, and the sum of their weights.
vec4 sum = vec4(0.0);
float total = 0.0;

// Reads at an offset, with a footprint, all in pixels. The gradients choose the mip level.
void tap(vec2 offset, float footprint, float diameter) {
    vec2 pixel = 1.0 / vec2(textureSize(picture, 0));
    vec4 found = textureGrad(picture, uv + offset * pixel, vec2(footprint * pixel.x, 0.0), vec2(0.0, footprint * pixel.y));
    // A tap may land deep within something sharp, where even a blur-aware mip has nothing else to offer.
    float weight = ALPHA_IS_CIRCLE ? 1e-3 + smoothstep(0.15, 0.6, found.a / max(diameter, 1.0)) : 1.0;
    sum += weight * found;
    total += weight;
}

// The more taps share the circle, the smaller each can be, and the less its square texels show.
vec4 blurred(float diameter) {
    float reach = max(diameter - 1.0, 0.0);
    if (SAMPLING == ONE_TAP) {
        tap(vec2(0.0), 0.5 * diameter, diameter);
    } else if (SAMPLING == ROTATED_GRID) {
        tap(vec2(0.0), 0.28 * diameter, diameter);
        vec2 arm = vec2(0.27, 0.12) * reach;
        for (int i = 0; i < 4; ++i, arm = vec2(-arm.y, arm.x)) {
            tap(arm, 0.28 * diameter, diameter);
        }
    } else {
        // A sunflower of taps, turned differently in each pixel: what pattern is left becomes fine noise.
        const mat2 GOLDEN_TURN = mat2(-0.737369, 0.675490, -0.675490, -0.737369);
        float turn = 6.2831853 * fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
        vec2 arm = 0.46 * reach * vec2(cos(turn), sin(turn));
        for (int i = 0; i < JITTERED_TAPS; ++i, arm = GOLDEN_TURN * arm) {
            tap(arm * sqrt((float(i) + 0.5) / JITTERED_TAPS), 0.19 * diameter, diameter);
        }
    }
    return sum / total;
}

void main() {
    color = blurred(abs(is_impostor ? card_circle : textureLod(circles, uv, 0.0).r));
    // The circle grows with depth, so this is a depth test of the card against the rest of the scene.
    if (is_impostor && textureLod(backgroundCircles, uv, 0.0).r < front_circle) {
        color = vec4(0.0);
    }
}
