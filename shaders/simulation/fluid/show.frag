#version 450
// The dye is `first`, the velocity `second` and the pressure `third`.
#include "grid.glsl"
#include "art/display.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 point = ((uv - 0.5) * in_view + 0.5) * grid;
    vec3 shown = view == 0 ? smokeColor(bicubic(first, 2.0 * point - 0.5)) : fieldColor(point);
    color = vec4(withPost(shown, point), 1.0);
}
