#version 450
// Stars, and the glow of the air around the unit sphere.
#include "lib/color.glsl"

layout(push_constant) uniform Push {
    mat4 clip_to_world;
    vec3 eye;
    float air;
    vec3 sun;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Each cell of a lattice holds one star, and most of them are faint.
vec3 stars(vec3 ray) {
    vec3 point = ray * 70.0;
    uvec3 cell = uvec3(point + 128.0);
    uint key = cell.x * 0x9e3779b1u + cell.y * 0x85ebca77u + cell.z * 0xc2b2ae3du;
    vec4 random = unpackUnorm4x8((key ^ (key >> 15)) * 0x2c1b3c6du);
    vec3 offset = fract(point) - 0.25 - 0.5 * random.xyz;
    float magnitude = random.w * random.w * random.w;
    return mix(vec3(0.6, 0.75, 1.0), vec3(1.0, 0.85, 0.7), random.x) * magnitude * magnitude * exp(-220.0 * dot(offset, offset));
}

void main() {
    vec4 point = clip_to_world * vec4(uv * 2.0 - 1.0, 0.5, 1.0);
    vec3 ray = normalize(point.xyz / point.w - eye);
    vec3 nearest = eye - ray * min(dot(eye, ray), 0.0);
    float altitude = max(length(nearest) - 1.0, 0.0);
    float glow = (exp(-55.0 * altitude) + 0.05 * exp(-6.0 * altitude)) * smoothstep(-0.35, 0.6, dot(nearest, sun));
    vec3 light = vec3(0.001, 0.002, 0.005) + stars(ray) + air * glow * vec3(0.14, 0.42, 1.1);
    color = vec4(dither(tonemap(light), gl_FragCoord.xy), 1.0);
}
