#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform sampler2D table;

layout(location = 0) in vec2 cosines;
layout(location = 1) in vec3 tint;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(tint * modelColor() * texture(table, cosines * 0.5 + 0.5).rgb), 1.0);
    cutOutModel();
}
