#version 450
// Scaling all four components changes nothing at a corner, but it changes what lies between corners.
#include "trapezoid.glsl"

layout(location = 0) out vec4 strq;

void main() {
    vec2 st;
    float width;
    corner(st, width);
    strq = vec4(st, 0.0, 1.0) * width;
}
