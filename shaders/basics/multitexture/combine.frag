#version 450
#include "push.glsl"

// Fixed when the pipeline is made, so the driver drops the branches that are not taken.
layout(constant_id = 0) const uint COMBINE = 0;

layout(set = 0, binding = 0) uniform sampler2D baseMap;
layout(set = 0, binding = 1) uniform sampler2D lightMap;

layout(location = 0) in vec2 baseUv;
layout(location = 1) in vec2 lightUv;
layout(location = 0) out vec4 color;

void main() {
    vec3 base = texture(baseMap, baseUv).rgb;
    // The little that is added is the light of the room.
    vec3 light = 0.03 + strength * texture(lightMap, lightUv).rgb;
    // No tone mapping: the views show the arithmetic as it is, and the sum clips at white.
    color = vec4(COMBINE == 0 ? base : COMBINE == 1 ? light : COMBINE == 2 ? base * light : base + light, 1.0);
}
