#version 450
// Roberts's cross: a difference along each diagonal. White is flat, and black is an edge.
#include "kit/four_taps.glsl"

layout(location = 0) out vec4 color;

void main() {
    // Square roots, so that an edge in shadow counts as much as it seems to.
    vec4 weighted = sqrt(max(transpose(readTaps())[0], 0.0)) * weights;
    float flatness = max(1.0 - length(weighted.xz + weighted.yw), 0.0);
    color = vec4(vec3(flatness * flatness), 1.0);
}
