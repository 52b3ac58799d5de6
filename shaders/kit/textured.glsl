// The fragment stage's side of kit/textured.vert.
#include "surface.glsl"

layout(set = 1, binding = 0) uniform sampler2D colorAndGloss;
layout(set = 1, binding = 1) uniform sampler2D normalMap;

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 surfaceTangent;
layout(location = 4) in vec4 tint;

// Takes derivatives, so call it before any branch or discard.
Surface readSurface() {
    vec4 material = texture(colorAndGloss, uv);
    vec3 bump = texture(normalMap, uv).xyz * 2.0 - 1.0;
    vec3 bitangent = cross(surfaceNormal, surfaceTangent.xyz) * surfaceTangent.w;
    vec3 normal = normalize(mat3(surfaceTangent.xyz, bitangent, surfaceNormal) * bump);
    return Surface(world, gl_FrontFacing ? normal : -normal, material.rgb * tint.rgb, material.a, tint.a);
}
