#version 450
// A tent filter, across and then down. The first pass also turns each depth into what the method stores.
#include "light.glsl"

layout(constant_id = 1) const bool IS_FIRST = true;

layout(set = 0, binding = 0) uniform sampler2D source;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 moments;

vec4 momentsOf(float depth) {
    if (METHOD == EXPONENTIAL) {
        return vec4(exp(exponent * linearDepth(depth)));
    }
    // Around 0, where floats are finest.
    float z = 2.0 * linearDepth(depth) - 1.0;
    return vec4(z, z * z, z * z * z, z * z * z * z);
}

void main() {
    int size = textureSize(source, 0).x;
    float reach = 1.0 + fixedPenumbra() * float(size);
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int offset = -int(reach); offset <= int(reach); offset++) {
        ivec2 at = ivec2(gl_FragCoord.xy) + (IS_FIRST ? ivec2(offset, 0) : ivec2(0, offset));
        vec4 texel = texelFetch(source, clamp(at, 0, size - 1), 0);
        float weight = reach - abs(float(offset));
        sum += weight * (IS_FIRST ? momentsOf(texel.r) : texel);
        total += weight;
    }
    moments = sum / total;
}
