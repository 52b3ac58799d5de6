#version 450
#include "four_taps.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = readTaps() * weights;
}
