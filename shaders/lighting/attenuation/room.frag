#version 450
#include "lib/color.glsl"
#include "falloff.glsl"

layout(set = 1, binding = 0) uniform sampler2D xyTable;
layout(set = 1, binding = 1) uniform sampler2D zTable;
layout(set = 2, binding = 0) uniform sampler2D colorMap;
layout(set = 2, binding = 1) uniform sampler2D normalMap;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 vertexFalloffs;
layout(location = 2) in vec3 offsets[3];
layout(location = 0) out vec4 color;

float tableFalloff(vec3 offset) {
    vec3 at = 0.5 + offset * (0.5 - 0.5 / TABLE_SIDE);
    return max(1.0 - textureLod(xyTable, at.xy, 0.0).r - textureLod(zTable, vec2(at.z, 0.5), 0.0).r, 0.0);
}

void main() {
    vec3 bumped = texture(normalMap, uv).xyz * 2.0 - 1.0;
    vec3 falloffs = vertexFalloffs;
    vec3 light = vec3(0.06, 0.065, 0.1);
    for (int i = 0; i < 3; i++) {
        if (METHOD != PER_VERTEX) {
            falloffs[i] = METHOD == TEXTURES ? tableFalloff(offsets[i]) : falloff(offsets[i]);
        }
        light += 3.0 * colors[i].rgb * falloffs[i] * max(dot(bumped, normalize(offsets[i])), 0.0);
    }
    color = vec4(falloff_only ? falloffs : tonemap(texture(colorMap, uv).rgb * light), 1.0);
}
