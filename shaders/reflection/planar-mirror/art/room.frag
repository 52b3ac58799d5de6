#version 450
#include "salon.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = vec4(salonLight(scenerySurface()), 1.0);
}
