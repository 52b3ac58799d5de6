#version 450
layout(set = 0, binding = 0) uniform sampler2D slopes;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 texel;

void main() {
    vec2 slope = texture(slopes, uv).xy;
    // v runs down the image, and green points up it.
    texel = vec4(normalize(vec3(-slope.x, slope.y, 1.0)) * 0.5 + 0.5, 1.0);
}
