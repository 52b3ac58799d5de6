#version 450
// Exposes four pixels, and keeps the mean of what exceeds the threshold: just what the last pass takes from them.
#include "blur_pass.glsl"
#include "meter.glsl"
#include "threshold.glsl"

void main() {
    vec3 sum = vec3(0.0);
    for (int corner = 0; corner < 4; corner++) {
        sum += brightPart(exposure * tap(vec2(corner % 2, corner / 2) - 0.5), threshold);
    }
    // An overflow to infinity would be spread over the whole picture.
    color = vec4(min(sum / 4.0, 6e4), 1.0);
}
