#version 450
#include "neighbours.glsl"

layout(set = 0, binding = 0) uniform sampler2D heights;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 texel;

void main() {
    vec4 around = neighbours(heights, uv);
    // v runs down the image, and green points up it.
    vec3 normal = normalize(vec3(around.x - around.y, around.w - around.z, 2.0));
    texel = vec4(normal * 0.5 + 0.5, dot(around, vec4(1.0)) - 4.0 * texture(heights, uv).r);
}
