// The surface at a fragment of what kit/stages/scenery.rs draws.
#ifndef SCENERY_GLSL
#define SCENERY_GLSL
#include "kit/transforms.glsl"
#include "lib/shading.glsl"

layout(set = 1, binding = 0) uniform Finish {
    // 0 for a mesh that has its own texture coordinates.
    float tiles_per_unit;
    float gloss;
    float glow;
} finish;
layout(set = 1, binding = 1) uniform sampler2D finishColor;
layout(set = 1, binding = 2) uniform sampler2D finishNormal;

layout(location = 0) in vec3 worldPosition;
layout(location = 1) in vec3 worldNormal;
layout(location = 2) in vec2 coordinates;
layout(location = 3) in vec3 tint;

// The mesh's own normal, with no bumps, on the side that is seen.
vec3 smoothNormal() {
    return normalize(gl_FrontFacing ? worldNormal : -worldNormal);
}

Surface scenerySurface() {
    // A built-in finish is projected along whichever axis the surface faces most.
    vec3 normal = smoothNormal();
    vec3 facing = abs(normal) * vec3(1.0, 1.02, 1.01);
    bool isLevel = facing.y > max(facing.x, facing.z);
    vec3 right = !isLevel && facing.x > facing.z ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0);
    vec3 up = isLevel ? vec3(0.0, 0.0, -1.0) : vec3(0.0, 1.0, 0.0);
    vec2 projected = vec2(dot(worldPosition, right), -dot(worldPosition, up)) * finish.tiles_per_unit;
    bool isProjected = finish.tiles_per_unit > 0.0;
    vec2 uv = isProjected ? projected : coordinates;

    vec3 color = tint * texture(finishColor, uv).rgb;
    vec2 bump = (texture(finishNormal, uv).xy * 2.0 - 1.0) * float(isProjected);
    normal = normalize(normal + right * bump.x + up * bump.y);
    return Surface(worldPosition, normal, color * (1.0 - finish.glow), finish.gloss, color * finish.glow);
}

#endif
