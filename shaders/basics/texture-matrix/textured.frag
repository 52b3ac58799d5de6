#version 450
#include "lib/color.glsl"
#include "lib/studio_light.glsl"

layout(set = 1, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec3 toEye;
layout(location = 0) out vec4 color;

void main() {
    vec3 albedo = texture(picture, uv).rgb;
    color = vec4(tonemap(studioShade(albedo, normalize(surfaceNormal), normalize(toEye), 0.2, 0.0)), 1.0);
}
