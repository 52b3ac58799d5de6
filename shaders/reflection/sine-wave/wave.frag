#version 450
#include "lib/color.glsl"

layout(constant_id = 2) const bool SHOW_HEIGHT = false;

layout(set = 1, binding = 0) uniform samplerCube environment;

layout(location = 0) in vec3 reflection;
layout(location = 1) in float wave;
layout(location = 0) out vec4 color;

const vec3 GOLD = vec3(1.0, 0.71, 0.29);

void main() {
    color = vec4(SHOW_HEIGHT ? vec3(0.25 + 0.15 * wave) : tonemap(GOLD * texture(environment, reflection).rgb), 1.0);
}
