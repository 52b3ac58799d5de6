#version 450
// Writes every pixel once, so that the lights have something to add to. It also shows the layers.
#include "layers.glsl"

// The value of the `view` parameter: lit, the count of layers, or one layer's albedo.
layout(constant_id = 0) const int VIEW = 0;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 sum = vec3(0.0);
    vec3 chosen = vec3(0.0);
    int layer = 0;
    for (float through = 1.0; through > 0.0; layer++) {
        Surface surface = surfaceOf(layer);
        sum += through * surface.opacity * (depthOf(layer) < 1.0 ? ambientLight(surface) : NIGHT);
        through *= 1.0 - surface.opacity;
        chosen = layer + 2 == VIEW ? surface.albedo : chosen;
    }
    const vec3 COUNT_COLORS[3] = {vec3(0.02, 0.05, 0.2), vec3(0.1, 0.6, 0.2), vec3(0.8, 0.2, 0.05)};
    color = vec4(VIEW == 0 ? sum : VIEW == 1 ? COUNT_COLORS[layer - 1] : chosen, 1.0);
}
