#version 450

layout(set = 0, binding = 0) uniform sampler2D membrane;

layout(location = 0) in float facing;
layout(location = 1) in vec4 scatter;
layout(location = 0) out vec4 color;

void main() {
    vec3 light = scatter.rgb * (textureLod(membrane, vec2(abs(facing), 0.5), 0.0).rgb + scatter.a);
    // A pixel's centre may lie outside a thin triangle, where the inputs run negative.
    color = vec4(1.0 - exp(-max(light, 0.0)), 0.0);
}
