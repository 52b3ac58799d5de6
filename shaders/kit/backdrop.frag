#version 450
#include "lib/color.glsl"

layout(push_constant) uniform Push {
    vec4 middle;
    vec4 edge;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 fromLamp = (uv - vec2(0.47, 0.4)) * vec2(2.6, 1.8);
    float glow = 1.0 / (1.0 + dot(fromLamp, fromLamp));
    color = vec4(dither(mix(edge.rgb, middle.rgb, glow * glow), gl_FragCoord.xy), 1.0);
}
