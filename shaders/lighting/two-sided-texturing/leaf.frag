#version 450
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform sampler2D reflected;
layout(set = 1, binding = 1) uniform sampler2D transmitted;

layout(location = 0) in vec2 uv;
layout(location = 1) in float diffuse;
layout(location = 2) in float reflects;
layout(location = 0) out vec4 color;

void main() {
    vec3 texel = mix(texture(transmitted, uv).rgb, texture(reflected, uv).rgb, reflects);
    color = vec4(tonemap(texel * (0.3 + 1.2 * diffuse)), 1.0);
}
