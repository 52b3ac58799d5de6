#version 450
// The blend state multiplies the picture by this colour.
#include "kit/paint.glsl"

layout(set = 1, binding = 2) uniform sampler2D glossMap;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(modelColorOr(texture(glossMap, uv).rgb), 1.0);
}
