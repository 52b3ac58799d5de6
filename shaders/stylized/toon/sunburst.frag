#version 450
// A comic's panel: rays from the middle, and a dot screen towards the edges.
#include "kit/page.glsl"

layout(location = 0) out vec4 color;

void main() {
    vec2 point = pagePoint() + 1e-5;
    float radius = length(point);
    float ray = inside(sin(14.0 * atan(point.y, point.x)) * radius / 14.0);
    vec3 sea = mix(vec3(0.13, 0.62, 0.72), vec3(0.26, 0.76, 0.78), ray);
    color = vec4(mix(sea, vec3(0.05, 0.42, 0.62), halftone(point, 0.028, 0.75 * (radius - 0.45))), 1.0);
}
