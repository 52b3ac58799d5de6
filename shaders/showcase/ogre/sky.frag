#version 450
#include "lib/color.glsl"
#include "scene.glsl"

layout(location = 0) in vec3 ray;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(dither(mistColor(normalize(ray)), gl_FragCoord.xy), 1.0);
}
