#version 450
// Steps 1 to 3: the vertex shader has done the work.
#include "lib/color.glsl"

layout(location = 0) in vec3 shaded;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(shaded), 1.0);
}
