#version 450
#include "lib/color.glsl"

layout(location = 0) in vec3 frontColor;
layout(location = 1) in vec3 backColor;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(gl_FrontFacing ? frontColor : backColor), 1.0);
}
