#version 450
// Plain look-ups: the bias and the filter are the sampler's.
#include "lib/color.glsl"

// Zero, but on a device whose samplers have no bias of their own.
layout(constant_id = 0) const float SHADER_BIAS = 0.0;

layout(push_constant) uniform Push {
    float scroll;
    float tint_from_x;
};

layout(set = 1, binding = 0) uniform sampler2D tile;
layout(set = 1, binding = 1) uniform sampler2D levelColors;

layout(location = 0) in vec2 ground;
layout(location = 0) out vec4 color;

void main() {
    vec2 uv = ground - vec2(0.0, scroll);
    vec3 texel = texture(tile, uv, SHADER_BIAS).rgb;
    vec3 tinted = texture(levelColors, uv, SHADER_BIAS).rgb * (0.12 + luminance(texel));
    float opacity = 1.0 - smoothstep(25.0, 60.0, length(ground));
    color = vec4(ground.x > tint_from_x ? tinted : texel, 1.0) * opacity;
}
