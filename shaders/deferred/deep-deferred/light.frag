#version 450
// One light on every layer of one pixel, each dimmed by the glass before it. Blending is linear, so the
// lights can still be added in any order.
#include "layers.glsl"

layout(location = 0) flat in vec4 light;
layout(location = 1) flat in vec3 lightColor;
layout(location = 0) out vec4 color;

void main() {
    // Passes over the layers in front of the light, reading only depth and opacity.
    int layer = 0;
    float through = 1.0;
    while (through > 0.0 && depthOf(layer) < light.w) {
        through *= 1.0 - opacityOf(layer++);
    }
    if (through == 0.0) {
        discard;
    }
    vec3 sum = vec3(0.0);
    do {
        Surface surface = surfaceOf(layer++);
        sum += through * surface.opacity * sparkLight(surface, light.xyz, lightColor);
        through *= 1.0 - surface.opacity;
    } while (through > 0.0);
    color = vec4(sum, 0.0);
}
