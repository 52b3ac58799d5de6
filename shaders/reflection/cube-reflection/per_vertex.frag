#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform samplerCube environment;

layout(location = 0) in vec3 tint;
layout(location = 1) in vec3 reflection;
layout(location = 0) out vec4 color;

void main() {
    // A cube look-up needs a direction, of any length.
    color = vec4(tonemap(tint * modelColor() * texture(environment, reflection).rgb), 1.0);
    cutOutModel();
}
