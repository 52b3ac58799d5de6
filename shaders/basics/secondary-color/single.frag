#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform sampler2D decal;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 sum;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(modelColorOr(texture(decal, uv).rgb) * sum), 1.0);
    cutOutModel();
}
