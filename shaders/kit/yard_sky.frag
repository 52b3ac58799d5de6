#version 450
#include "yard.glsl"

layout(location = 0) in vec3 ray;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(nightSky(normalize(ray).y), 1.0);
}
