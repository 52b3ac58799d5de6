#version 450
// One light on one pixel. The depth test has already rejected the surfaces behind the light.
#include "inputs.glsl"

layout(location = 0) flat in vec4 light;
layout(location = 1) flat in vec3 lightColor;
layout(location = 0) out vec4 color;

void main() {
    float depth = subpassLoad(depthInput).r;
    // The other end of the range: this surface is in front of the light. With depth writes off, a discard
    // does not cost the early test.
    if (depth < light.w) {
        discard;
    }
    // Red fills up after 16 lights, green after 64 and blue after 256.
    vec3 heat = 1.0 / vec3(16.0, 64.0, 256.0);
    color = vec4(VIEW == VIEW_OVERDRAW ? heat : sparkLight(loadSurface(depth), light.xyz, lightColor), 0.0);
}
