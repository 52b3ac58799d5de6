#version 450
#include "push.glsl"

layout(set = 0, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec2 cell;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(texture(picture, uv).rgb, 1.0);
    if (edges) {
        vec2 pixels = abs(fract(cell + 0.5) - 0.5) / max(fwidth(cell), 1e-6);
        color.rgb = mix(vec3(0.2, 0.9, 1.0), color.rgb, clamp(0.6 + min(pixels.x, pixels.y) * 0.5, 0.0, 1.0));
    }
}
