#version 450
#include "lib/color.glsl"
#include "lib/dielectric.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(set = 0, binding = 1) uniform sampler2D normalMap;
layout(set = 0, binding = 2) uniform samplerCube environment;
layout(set = 1, binding = 0) uniform sampler2D decal;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 tint;
layout(location = 2) in vec3 fromEye;
layout(location = 3) in mat3 tangentToWorld;
layout(location = 0) out vec4 color;

void main() {
    // A mirror doubles every tilt, so half the slope looks as deep.
    vec3 normal = normalize(tangentToWorld * unpackNormal(texture(normalMap, uv), 0.5 * bump_scale * tint.a));
    vec3 ray = normalize(fromEye);
    vec3 albedo = tint.rgb * texture(decal, uv).rgb;
    vec3 mirrored = 2.6 * texture(environment, reflect(ray, normal)).rgb;
    // Coloured foil where it is quilted, and glazed china where it is smooth.
    vec3 foil = mirrored * mix(sqrt(albedo) * 0.3 + albedo * 0.7, vec3(1.0), 0.3 * schlickReflectance(0.0, dot(ray, normal)));
    vec3 matt = albedo * (0.3 + 0.8 * max(dot(normal, to_light), 0.0));
    color = vec4(tonemap(mix(matt + 0.05 * mirrored, foil + 0.15 * matt, tint.a)), 1.0);
}
