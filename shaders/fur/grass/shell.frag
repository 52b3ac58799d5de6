#version 450
#include "kit/strands.glsl"

layout(set = 0, binding = 0) uniform sampler2DArray strands;

layout(location = 0) in vec3 strandCoordinates;
layout(location = 1) in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    vec4 blade = strandSlice(strands, strandCoordinates.xy, strandCoordinates.z);
    color = vec4(min(light * blade.rgb, blade.a), blade.a);
}
