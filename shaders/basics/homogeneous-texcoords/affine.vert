#version 450
#include "trapezoid.glsl"

layout(location = 0) out vec2 st;

void main() {
    float width;
    corner(st, width);
}
