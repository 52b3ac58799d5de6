#version 450
// The first layer is an ordinary draw: the depth test keeps the nearest surface.
#include "surface.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = shadeSurface();
}
