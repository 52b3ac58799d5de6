#version 450

layout(constant_id = 0) const bool IS_FLAME = false;

layout(set = 0, binding = 1) uniform sampler2D frames;

layout(location = 0) in vec2 uv;
layout(location = 1) flat in vec3 center;
layout(location = 2) flat in vec2 spentAndHue;
layout(location = 0) out vec4 color;

void main() {
    vec4 texel = texture(frames, uv);
    float spent = spentAndHue.x, hue = spentAndHue.y;
    if (IS_FLAME) {
        float heat = texel.r * (1.0 - spent);
        color = vec4(1.0, 0.08 + 0.3 * heat, 0.01 + 0.06 * heat * heat, 0.5 * heat);
    } else {
        vec3 warm = mix(vec3(1.0, 0.16, 0.01), vec3(1.0, 0.62, 0.04), hue / 0.7);
        vec3 cool = mix(vec3(0.03, 0.25, 1.0), vec3(0.1, 0.8, 1.0), (hue - 0.7) / 0.3);
        color = vec4(0.012 + (hue < 0.7 ? warm : cool) * texel.r + texel.g, texel.a);
    }
}
