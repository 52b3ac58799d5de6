#version 450
#include "lib/color.glsl"
#include "model.glsl"

layout(set = 1, binding = 1) uniform samplerCube environment;

layout(location = 0) in vec3 point;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 0) out vec4 color;

void main() {
    vec3 direct, mirrored, cubeWeight;
    shade(point, normalize(surfaceNormal), direct, mirrored, cubeWeight);
    color = vec4(tonemap(direct + cubeWeight * texture(environment, mirrored).rgb), 1.0);
}
