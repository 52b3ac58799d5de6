#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform sampler2D sphereMap;
layout(set = 1, binding = 1) uniform sampler2D offsetMap;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec2 smoothLookup;
layout(location = 2) in mat2 offsetMatrix;
layout(location = 0) out vec4 color;

void main() {
    vec2 lookup = smoothLookup + offsetMatrix * modelBumpOr(texture(offsetMap, uv).xy);
    color = vec4(tonemap(texture(sphereMap, lookup).rgb), 1.0);
}
