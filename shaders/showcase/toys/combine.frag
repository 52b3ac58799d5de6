#version 450
// From back to front: the far discs, what is sharp, and the near discs.
#include "splat.glsl"

layout(set = 1, binding = 0) uniform sampler2D farSums;
layout(set = 1, binding = 1) uniform sampler2D nearSums;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec4 far = textureLod(farSums, uv, 0.0);
    vec4 near = textureLod(nearSums, uv, 0.0);
    float circle = texelFetch(circles, ivec2(gl_FragCoord.xy), 0).r;
    vec3 light = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
    light = mix(light, far.rgb / max(far.a, 1e-5), far.a > 1e-5 ? blurredShare(circle) : 0.0);
    // What lies behind a near object was never drawn, so it must be opaque by its true edge, where the
    // discs cover only a half.
    float cover = min(near.a / 0.55, 1.0);
    color = vec4(mix(light, near.rgb / max(near.a, 1e-5), cover * cover), 1.0);
}
