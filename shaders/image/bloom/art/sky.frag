#version 450
#include "kit/scenery.glsl"
#include "daylight.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = vec4(daylight(worldPosition - eye), 1.0);
}
