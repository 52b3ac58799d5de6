// Shades the point of the height map that the eye sees through this fragment.
#include "kit/transforms.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"
#include "search.glsl"
#include "art/light.glsl"

layout(constant_id = 1) const bool SELF_SHADOWS = true;

layout(set = 1, binding = 1) uniform sampler2D normalMap;
layout(set = 1, binding = 2) uniform sampler2D colorMap;

layout(location = 0) in vec3 worldPosition;
layout(location = 1) in vec3 worldNormal;
layout(location = 2) in vec2 coordinates;
layout(location = 3) in vec4 worldTangent;
layout(location = 0) out vec4 color;

// The way through the map of a ray that comes from `source`, a vector in tangent space, whose y runs against v.
vec3 rayFrom(vec3 source) {
    return vec3(vec2(-source.x, source.y) / max(source.z, 1e-3) * depth / tile_size, 1.0);
}

// Writes the colour, and returns the point in the world.
vec3 shadePanel() {
    mat3 frame = tangentFrame(worldNormal, worldTangent);
    vec3 toEye = normalize(eye - worldPosition);
    vec3 localToEye = toEye * frame;
    mipLevel = textureQueryLod(heightMap, coordinates).x;

    int stepCount = int(ceil(float(steps) * mix(1.0, 0.5, localToEye.z)));
    vec3 hit = firstHit(vec3(coordinates, 0.0), rayFrom(localToEye), stepCount);
    vec3 point = worldPosition - toEye * hit.z * depth / max(localToEye.z, 1e-3);
    float lit = SELF_SHADOWS ? lightReaching(hit.xy, rayFrom((lamp - point) * frame)) : 1.0;

    // The hit's own derivatives jump at every ridge, so the rectangle's choose the levels.
    vec3 albedo = textureLod(colorMap, hit.xy, textureQueryLod(colorMap, coordinates).x).rgb;
    vec4 bump = textureLod(normalMap, hit.xy, mipLevel);
    vec3 normal = frame * unpackNormal(bump, depth / tile_size / baked_relief);
    Surface surface = Surface(point, normal, albedo, gloss, vec3(0.0));
    color = vec4(shows_steps ? heat(reads) : streetLight(surface, lit, bump.a), 1.0);
    return point;
}
