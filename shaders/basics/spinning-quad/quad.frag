#version 450
// The sampler decodes sRGB and the attachment encodes it, so everything here is linear light.
#include "lib/color.glsl"

layout(set = 0, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 uv;
layout(location = 1) in float diffuse;
layout(location = 2) in float highlight;

layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(texture(picture, uv).rgb * diffuse + highlight), 1.0);
}
