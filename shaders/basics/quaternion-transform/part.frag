#version 450
#include "lib/color.glsl"
#include "lib/studio_light.glsl"

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 toEye;
layout(location = 2) in vec4 material;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(studioShade(material.rgb, normalize(surfaceNormal), normalize(toEye), 0.3, material.a)), 1.0);
}
