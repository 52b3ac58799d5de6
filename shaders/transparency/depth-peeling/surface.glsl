#include "kit/glass.glsl"
#include "kit/paint.glsl"

layout(constant_id = 0) const bool SHOW_SIDES = false;

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec4 tint;

vec4 shadeSurface() {
    if (SHOW_SIDES) {
        vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
        return vec4((gl_FrontFacing ? vec3(0.7, 0.03, 0.02) : vec3(0.04, 0.55, 0.06)) * studioDiffuse(normal), 1.0);
    }
    return shadeGlass(tint * modelTexel(), surfaceNormal, gl_FragCoord.xy);
}
