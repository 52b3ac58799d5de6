#version 450
#include "kit/paint.glsl"

layout(location = 0) in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(light * modelColor(), 1.0);
    cutOutModel();
}
