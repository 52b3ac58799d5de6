#version 450
#include "lib/color.glsl"
#include "sky.glsl"

layout(set = 0, binding = 0) uniform samplerCube environment;

layout(location = 0) in vec3 ray;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(brightness * textureLod(environment, ray, level).rgb), 1.0);
}
