#version 450
#include "kit/paint.glsl"
#include "kit/strands.glsl"

layout(set = 1, binding = 0) uniform sampler2DArray strands;

layout(location = 0) in vec3 strandCoordinates;
layout(location = 1) in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    vec4 hair = strandSlice(strands, strandCoordinates.xy, strandCoordinates.z);
    color = vec4(light * modelColor() * (0.55 * hair.a + 0.9 * hair.r), hair.a);
    cutOutModel();
}
