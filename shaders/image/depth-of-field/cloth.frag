#version 450
#include "lens.glsl"

layout(set = 0, binding = 2) uniform sampler2D cloth;

layout(location = 0) out vec4 color;

void main() {
    // The cloth again, much smaller, stands in for the weave.
    float weave = texture(cloth, 0.02 + 0.12 * abs(fract(world.xz * 17.0) * 2.0 - 1.0)).g / 0.216;
    float pool = 1.25 / (1.0 + 1.6 * dot(world.xz, world.xz));
    color = vec4(texture(cloth, uv).rgb * weave * weave * pool, blurriness());
}
