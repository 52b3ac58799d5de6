#version 450
#include "lib/color.glsl"
#include "lib/studio_light.glsl"
#include "kit/transforms.glsl"

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 point;
layout(location = 0) out vec4 color;

void main() {
    vec3 dye = mix(vec3(0.1, 0.02, 0.4), vec3(0.85, 0.04, 0.2), smoothstep(-0.25, 0.02, point.y));
    dye = mix(dye, vec3(1.0, 0.42, 0.06), smoothstep(0.0, 0.3, point.y));
    float hem = abs(max(abs(point.x), abs(point.z)) - 1.41);
    dye = mix(vec3(1.0, 0.7, 0.25), dye, smoothstep(0.018, 0.03, hem));
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    color = vec4(tonemap(studioShade(dye, normal, normalize(eye - point), 0.42, 0.45)), 1.0);
}
