#version 450
// Bloom moves light and makes none: what the glare adds around a pixel is taken from the pixel itself.
#include "meter.glsl"
#include "threshold.glsl"
#include "tone_maps.glsl"
#include "art/chart.glsl"

layout(push_constant) uniform Push {
    float strength;
    float threshold;
    uint tone_map;
    bool shows_glare;
    bool shows_histogram;
};

layout(set = 0, binding = 0) uniform sampler2D scene;
layout(set = 0, binding = 2) uniform sampler2D glare;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 light = exposure * texelFetch(scene, ivec2(gl_FragCoord.xy), 0).rgb;
    vec3 blurred = textureLod(glare, uv, 0.0).rgb;
    light += strength * (blurred - brightPart(light, threshold));
    vec3 shown = clamp(toneMapped(shows_glare ? blurred : light, tone_map), 0.0, 1.0);
    color = vec4(shows_histogram ? withChart(shown, uv, textureSize(scene, 0)) : shown, 1.0);
}
