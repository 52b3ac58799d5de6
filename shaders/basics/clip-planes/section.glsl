// Shades what is left: a darker inside, and a line along each cut in its plane's colour.
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/studio_light.glsl"

layout(location = 0) in vec4 distances;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec3 toEye;
layout(location = 3) in vec3 albedo;

const mat4x3 PLANE_COLORS = mat4x3(0.05, 0.8, 1.0, 1.0, 0.55, 0.05, 0.3, 1.0, 0.2, 1.0, 0.2, 0.7);

vec4 shade() {
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    vec3 lit = studioShade(albedo * modelColor() * (gl_FrontFacing ? 0.9 : 0.35), normal, normalize(toEye), 0.25, 0.0);
    vec4 line = 1.0 - smoothstep(1.5, 3.0, distances / max(fwidth(distances), 1e-5));
    return vec4(tonemap(mix(lit, PLANE_COLORS * line * 1.3, min(dot(line, vec4(1.0)), 1.0))), 1.0);
}
