#version 450
// Four taps, each on the corner where four texels meet. Every pass reaches a texel farther.
#include "blur_pass.glsl"

void main() {
    color = vec4(corners(spread), 1.0);
}
