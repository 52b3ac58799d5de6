#version 450
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(set = 0, binding = 1) uniform sampler2D normalMap;
layout(set = 1, binding = 0) uniform sampler2D decal;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 tint;
layout(location = 2) in vec3 toLight;
layout(location = 3) in vec3 toEye;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = unpackNormal(texture(normalMap, uv), bump_scale * tint.a);
    // The key light, and a dim fill from the eye, so that bumps show on the dark side too.
    vec3 light = vec3(1.35, 1.2, 1.0) * max(dot(normal, normalize(toLight)), 0.0)
        + vec3(0.2, 0.22, 0.3) * (0.3 + max(dot(normal, normalize(toEye)), 0.0));
    color = vec4(tonemap(light * tint.rgb * texture(decal, uv).rgb), 1.0);
}
