#version 450
#include "splat.glsl"

layout(location = 0) in vec2 fromMiddle;
layout(location = 1) flat in vec4 weighted;
layout(location = 2) flat in float radius;
layout(location = 0) out vec4 sum;

void main() {
    float reach = radius;
    if (IS_FAR) {
        // Behind the focus, what is less blurred is nearer, and hides a disc beyond the width of its own blur.
        ivec2 pixel = min(ivec2(gl_FragCoord.xy * CELL), textureSize(circles, 0) - 1);
        reach = min(reach, max(0.7 * texelFetch(circles, pixel, 0).r / CELL, 0.6));
    }
    sum = weighted * clamp(reach + 0.5 - length(fromMiddle), 0.0, 1.0);
}
