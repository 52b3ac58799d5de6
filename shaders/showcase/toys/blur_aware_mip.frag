#version 450
// Halves a level with a 1 3 3 1 tent, trusting only texels whose own blur is wide enough to reach this far.
// Alpha carries the circle from one level to the next.

layout(push_constant) uniform Push {
    uint level;
};

layout(set = 0, binding = 0) uniform sampler2D larger;
layout(set = 0, binding = 1) uniform sampler2D circles;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colorAndCircle;

void main() {
    const float TENT[4] = float[](1.0, 3.0, 3.0, 1.0);
    vec2 texel = 1.0 / vec2(textureSize(larger, 0));
    float needed = 2.0 * exp2(float(level));
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int i = 0; i < 16; ++i) {
        vec2 at = uv + (vec2(i % 4, i / 4) - 1.5) * texel;
        vec4 found = textureLod(larger, at, 0.0);
        found.a = level == 1 ? abs(textureLod(circles, at, 0.0).r) : found.a;
        // Never quite 0, so that a patch with nothing blurred in it still has a mean.
        float trust = 1e-3 + smoothstep(0.4 * needed, needed, found.a);
        sum += TENT[i % 4] * TENT[i / 4] * trust * found;
        total += TENT[i % 4] * TENT[i / 4] * trust;
    }
    colorAndCircle = sum / total;
}
