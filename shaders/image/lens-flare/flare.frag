#version 450
#include "shapes.glsl"

layout(location = 0) in vec2 point;
layout(location = 1) flat in vec3 tint;
layout(location = 2) flat in int shape;
layout(location = 0) out vec4 color;

void main() {
    float away = length(point);
    float fade = max(1.0 - away, 0.0);
    // The distances to three lines through the middle, which are square to a six-bladed iris's sides.
    vec3 across = abs(point * mat3x2(0.966, 0.259, 0.259, 0.966, -0.707, 0.707));
    vec3 light;
    if (shape == STAR) {
        float angle = atan(point.y, point.x + 1e-6);
        float rays = 1.0 + 0.3 * sin(23.0 * angle) * sin(9.0 * angle + 1.0);
        float spikes = 1.0 / (1.0 + 150.0 * min(across.x, min(across.y, across.z)));
        light = vec3(fade * fade * (rays * 0.1 / (away + 0.02) + 1.3 * spikes * fade));
    } else if (shape == STREAK) {
        light = vec3(fade * fade * fade);
    } else if (shape == IRIS) {
        float hexagon = mix(max(across.x, max(across.y, across.z)), away, 0.25);
        light = vec3((1.0 - smoothstep(0.8, 0.88, hexagon)) * (0.55 + 0.6 * hexagon * hexagon));
    } else {
        // Each wavelength makes a ring of its own size.
        light = 1.0 - smoothstep(0.0, 0.07, abs(away - vec3(0.92, 0.88, 0.84)));
    }
    color = vec4(min(light * tint, 1.0), 1.0);
}
