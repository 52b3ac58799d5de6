#version 450
// A draughtsman's sheet, with a grid and a border.
#include "kit/page.glsl"

layout(location = 0) out vec4 color;

float grid(vec2 point, float spacing) {
    vec2 toLine = abs(fract(point / spacing + 0.5) - 0.5) * spacing;
    return inside(min(toLine.x, toLine.y) - 0.0007);
}

void main() {
    vec2 point = pagePoint();
    vec2 beyond = abs(point) - 0.5 * page_size / page_size.y + 0.03;
    float frame = max(beyond.x, beyond.y);
    float ink = inside(frame) * (0.1 * grid(point, 0.025) + 0.18 * grid(point, 0.125)) + inside(abs(frame) - 0.0016);
    color = vec4(mix(vec3(0.92, 0.92, 0.88), vec3(0.06, 0.16, 0.36), min(ink, 1.0)), 1.0);
}
