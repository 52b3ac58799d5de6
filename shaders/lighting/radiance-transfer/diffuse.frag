#version 450
#include "kit/scenery.glsl"
#include "lib/color.glsl"

layout(location = 4) in vec3 light;
layout(location = 0) out vec4 color;

// A series that is cut short rings, and can go below 0.
void main() {
    color = vec4(tonemap(scenerySurface().color * max(light, 0.0)), 1.0);
}
