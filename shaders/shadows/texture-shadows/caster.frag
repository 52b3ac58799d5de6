#version 450
// Writes distance as colour. The rasteriser's depth bias cannot reach a colour, so the slope is added here.
#include "caster.glsl"
#include "ramp.glsl"

layout(location = 0) in float lightDistance;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(encodeDistance(lightDistance + slope_bias * fwidth(lightDistance)), 0.0, 1.0);
}
