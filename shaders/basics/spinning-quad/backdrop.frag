#version 450
#include "lib/color.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 fromLamp = (uv - vec2(0.42, 0.35)) * vec2(2.4, 1.6);
    float glow = 1.0 / (1.0 + dot(fromLamp, fromLamp));
    color = vec4(dither(vec3(0.006, 0.008, 0.015) + vec3(0.06, 0.075, 0.11) * glow * glow, gl_FragCoord.xy), 1.0);
}
