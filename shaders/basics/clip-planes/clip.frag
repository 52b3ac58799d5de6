#version 450
#include "kit/paint.glsl"
#include "section.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = shade();
    cutOutModel();
}
