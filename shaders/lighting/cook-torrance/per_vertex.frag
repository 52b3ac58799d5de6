#version 450
#include "lib/color.glsl"

layout(set = 1, binding = 1) uniform samplerCube environment;

layout(location = 0) in vec3 direct;
layout(location = 1) in vec3 mirrored;
layout(location = 2) in vec3 cubeWeight;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(direct + cubeWeight * texture(environment, mirrored).rgb), 1.0);
}
