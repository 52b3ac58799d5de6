#version 450
#include "kit/scenery.glsl"
#include "light.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = vec4(pondLight(scenerySurface()), 1.0);
}
