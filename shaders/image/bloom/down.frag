#version 450
// Halves the picture with thirteen taps: five overlapping boxes, which keep a moving highlight from pulsing.
#include "blur_pass.glsl"

void main() {
    color = vec4(0.5 * corners(1.0) + 0.125 * tap(vec2(0.0)) + 0.25 * sides(2.0) + 0.125 * corners(2.0), 1.0);
}
