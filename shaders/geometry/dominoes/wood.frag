#version 450
#include "lib/color.glsl"
#include "lib/shadow.glsl"
#include "scene.glsl"

layout(constant_id = 0) const bool RINGS_FROM_TEXTURE = true;

layout(set = 0, binding = 1) uniform sampler2D noise;
layout(set = 0, binding = 2) uniform sampler2DShadow shadowMap;

layout(location = 0) in vec3 local;
layout(location = 1) in vec3 world;
layout(location = 2) flat in vec4 traits;
layout(location = 3) flat in mat3 turn;
layout(location = 0) out vec4 color;

// Maple, padauk and oak.
const vec3 TIMBERS[3] = vec3[](vec3(0.9, 0.7, 0.44), vec3(0.62, 0.13, 0.045), vec3(0.7, 0.36, 0.11));

vec3 wood() {
    vec2 inLog = traits.xy + vec2(0.33 * local.z + 0.2 * local.x, 0.05 * local.y + 0.08 * local.x);
    float age = (texture(noise, inLog).r + 0.3 * local.z) * ring_repeat;
    // The second look-up's mip level follows how fast `age` changes, so distant rings fade to their mean.
    float ring = RINGS_FROM_TEXTURE ? texture(noise, vec2(age, traits.y), lod_bias).g : fract(age * 14.0);
    vec3 pale = TIMBERS[int(traits.z) % 3] * (0.8 + 0.35 * traits.x);
    return mix(pale * vec3(0.42, 0.3, 0.22), pale * 1.1, ring);
}

// The distance to the nearest pip, or to the bar between the halves.
float toMarking() {
    int pips = int(7.0 * (local.y > 0.0 ? traits.w : fract(traits.w * 7.0)));
    vec2 at = vec2(local.z, abs(local.y) - 0.25) / 0.125;
    vec2 spot = clamp(round(at), -1.0, 1.0);
    int fewest = spot.x == 0.0 ? 7 : spot.y == 0.0 ? 6 : spot.x == spot.y ? 2 : 4;
    bool isPip = spot == vec2(0.0) ? pips % 2 == 1 : pips >= fewest;
    return min(isPip ? 0.125 * distance(at, spot) - 0.045 : 0.02, max(abs(local.y) - 0.008, abs(local.z) - 0.19));
}

void main() {
    // The normal of a rounded box, on a square one.
    vec3 bevel = normalize(max(abs(local) - HALF_PIECE + 0.022, 1e-5) * sign(local));
    vec3 normal = turn * bevel;
    float marking = clamp(0.5 - toMarking() / (0.6 * length(fwidth(local)) + 1e-5), 0.0, 1.0) * step(0.9, abs(bevel.x));
    vec3 albedo = mix(wood(), vec3(0.015, 0.008, 0.006), marking);

    float lit = max(dot(normal, to_light), 0.0) * filteredShadow(shadowMap, world_to_light * vec4(world, 1.0));
    float varnish = pow(max(dot(normal, normalize(to_light + normalize(eye - world))), 0.0), 50.0);
    vec3 ambient = vec3(0.26, 0.28, 0.34) * (0.7 + 0.3 * normal.y) * (0.35 + 0.9 * world.y);
    color = vec4(tonemap((albedo * ambient + (albedo + 0.5 * varnish) * lit * vec3(1.45, 1.3, 1.1)) * poolAt(world)), 1.0);
}
