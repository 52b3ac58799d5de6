#version 450
#include "scene.glsl"
#include "tone_maps.glsl"

// Out of focus and dimmed, so that a mirror stands out against it.
layout(constant_id = 0) const float BRIGHTNESS = 1.0;
const float SOFT_SIDE = 300.0;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 ray = (clip_to_direction * vec4(uv * 2.0 - 1.0, 0.5, 1.0)).xyz;
    float level = log2(float(textureSize(environment, 0).x) / SOFT_SIDE);
    color = vec4(displayed(BRIGHTNESS * textureLod(environment, ray, level).rgb), 1.0);
}
