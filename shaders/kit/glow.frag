#version 450
#include "lib/color.glsl"

layout(location = 0) in vec2 offset;
layout(location = 1) in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    float squared = dot(offset, offset);
    float window = max(1.0 - squared, 0.0);
    float core = 1.0 - smoothstep(0.008, 0.022, squared);
    color = vec4(tonemap(light * window * window * 0.035 / (squared + 0.012) + core), 0.0);
}
