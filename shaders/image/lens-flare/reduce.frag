#version 450
// The mean of the mask over the sun's disc, which just fills it.

layout(set = 0, binding = 0) uniform sampler2D mask;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 share;

const int SIDE = 16;

void main() {
    vec2 seenAndWhole = vec2(0.0);
    for (int i = 0; i < SIDE * SIDE; ++i) {
        ivec2 texel = ivec2(i % SIDE, i / SIDE);
        float inDisc = clamp(0.5 * SIDE + 0.5 - length(vec2(texel) + 0.5 - 0.5 * SIDE), 0.0, 1.0);
        seenAndWhole += inDisc * vec2(texelFetch(mask, texel, 0).r, 1.0);
    }
    share = vec4(seenAndWhole.x / seenAndWhole.y);
}
