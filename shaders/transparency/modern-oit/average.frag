#version 450
// The mean colour, as opaque as all the fragments together. The pipeline blends it over the setting.

layout(set = 0, binding = 0) uniform sampler2D colorSums;
layout(set = 0, binding = 1) uniform sampler2D weightSums;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec4 sum = texelFetch(colorSums, ivec2(gl_FragCoord.xy), 0);
    float weight = texelFetch(weightSums, ivec2(gl_FragCoord.xy), 0).r;
    color = vec4(sum.rgb / max(weight, 1e-5), 1.0) * (1.0 - sum.a);
}
