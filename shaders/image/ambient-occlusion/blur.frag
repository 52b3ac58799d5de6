#version 450
// Averages one whole period of the jitter, among the pixels that lie on this pixel's surface.
#include "screen.glsl"

layout(set = 1, binding = 0) uniform sampler2D occlusion;

void main() {
    ivec2 own = ivec2(gl_FragCoord.xy);
    vec3 point = pointAt(own * stride);
    vec3 normal = normalAt(own * stride);
    float sum = 0.0;
    float total = 0.0;
    for (int index = 0; index < 16; index++) {
        ivec2 other = clamp(own + ivec2(index % 4, index / 4) - 2, ivec2(0), textureSize(occlusion, 0) - 1);
        float weight = likeness(point, normal, pointAt(other * stride));
        sum += weight * texelFetch(occlusion, other, 0).r;
        total += weight;
    }
    color = vec4(sum / total);
}
