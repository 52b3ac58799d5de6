#version 450
// The fog's opacity between the eye and a point at each distance and height. Density depends on height alone,
// so a straight line's optical depth is its length times the mean density of the heights that it spans.
#include "scene.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out float opacity;

// A sheet's density is sech² of the height within it, whose integral is tanh. Some drivers' tanh overflows.
float densityBelow(float height, vec4 sheet) {
    return sheet.z * sheet.y * tanh(clamp((height - sheet.x) / sheet.y, -10.0, 10.0));
}

void main() {
    float height = mix(LOWEST, HIGHEST, uv.y);
    // A level line would be 0 / 0, so every line spans a little height.
    float middle = 0.5 * (height + eye.y);
    float reach = max(0.5 * abs(height - eye.y), 0.005);
    float mean = haze;
    for (int i = 0; i < 2; i++) {
        mean += (densityBelow(middle + reach, sheets[i]) - densityBelow(middle - reach, sheets[i])) / (2.0 * reach);
    }
    opacity = 1.0 - exp(-uv.x * FARTHEST * mean);
}
