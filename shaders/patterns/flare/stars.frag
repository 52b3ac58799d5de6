#version 450
// One star in each cell of a grid, most of them too faint to see.
#include "lib/color.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

const float CELLS = 22.0;

vec3 scatter(ivec2 cell) {
    uint bits = uint(cell.x) * 0x9e3779b1u ^ uint(cell.y) * 0x85ebca77u;
    bits = (bits ^ bits >> 15) * 0x2c1b3c6du;
    return vec3(uvec3(bits >> 2, bits >> 12, bits >> 22) & 1023u) / 1023.0;
}

void main() {
    vec2 point = (uv - 0.5) * vec2(dFdy(uv.y) / dFdx(uv.x), 1.0);
    vec3 star = scatter(ivec2(floor(point * CELLS)) + 500);
    vec2 away = fract(point * CELLS) - 0.15 - 0.7 * star.xy;
    float light = pow(star.z, 9.0) * exp(-500.0 * dot(away, away));
    vec3 night = vec3(0.002, 0.003, 0.008) + vec3(0.012, 0.016, 0.05) / (1.0 + 9.0 * dot(point, point));
    color = vec4(dither(night, gl_FragCoord.xy) + light * mix(vec3(0.6, 0.7, 1.0), vec3(1.0, 0.8, 0.6), star.x), 1.0);
}
