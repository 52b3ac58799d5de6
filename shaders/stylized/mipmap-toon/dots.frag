#version 450
// A pop-art page: a dot screen that thins out towards the middle.
#include "kit/page.glsl"

layout(location = 0) out vec4 color;

void main() {
    vec2 point = pagePoint();
    float dots = halftone(point, 0.04, 0.7 * (length(point) - 0.33));
    color = vec4(mix(vec3(1.0, 0.85, 0.36), vec3(1.0, 0.52, 0.09), dots), 1.0);
}
