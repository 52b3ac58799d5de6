#version 450
#include "kit/four_taps.glsl"
#include "lib/color.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = vec4(vec3(luminance((readTaps() * weights).rgb)), 1.0);
}
