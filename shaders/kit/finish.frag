#version 450
// Finds the direction of an edge from four diagonal taps and blurs along it, the idea of Lottes's FXAA. Then
// tone-maps.
#include "lib/color.glsl"

layout(constant_id = 0) const bool SMOOTHS_EDGES = true;

layout(set = 0, binding = 0) uniform sampler2D light;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Roughly as the eye sees it, and never above 1, so that one very bright texel cannot outweigh an edge.
float brightness(ivec2 pixel) {
    vec3 texel = texelFetch(light, clamp(pixel, ivec2(0), textureSize(light, 0) - 1), 0).rgb;
    return sqrt(clamp(luminance(texel), 0.0, 1.0));
}

vec3 smoothed(ivec2 pixel) {
    float rising = brightness(pixel + ivec2(1, -1)) - brightness(pixel + ivec2(-1, 1));
    float falling = brightness(pixel + ivec2(1, 1)) - brightness(pixel + ivec2(-1, -1));
    vec2 gradient = vec2(falling + rising, falling - rising);
    float strength = length(gradient);
    vec2 along = vec2(-gradient.y, gradient.x) / max(strength, 1e-4) * smoothstep(0.08, 0.25, strength);
    vec2 reach = 0.8 * along / vec2(textureSize(light, 0));
    return 0.5 * (tonemap(textureLod(light, uv + reach, 0.0).rgb) + tonemap(textureLod(light, uv - reach, 0.0).rgb));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    if (SMOOTHS_EDGES) {
        color = vec4(smoothed(pixel), 1.0);
    } else {
        color = vec4(tonemap(texelFetch(light, pixel, 0).rgb), 1.0);
    }
}
