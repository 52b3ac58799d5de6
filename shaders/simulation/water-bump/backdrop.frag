#version 450
// The normal map itself, darkened towards the corners.
#include "lib/tangent_space.glsl"
#include "maps.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 centered = uv - 0.5;
    vec3 normal = unpackNormal(texture(normalMap, centered * vec2(aspect, 1.0) + 0.5), 2.0 * bump_scale);
    color = vec4(showVector(normal) * 0.4 / (1.0 + 7.0 * dot(centered, centered)), 1.0);
}
