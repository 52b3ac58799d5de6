#version 450
// Pass 2 adds the four diagonal neighbours.

layout(set = 0, binding = 0) uniform sampler2D counts;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    float neighbours = textureOffset(counts, uv, ivec2(-1, -1)).b + textureOffset(counts, uv, ivec2(1, -1)).b
        + textureOffset(counts, uv, ivec2(-1, 1)).b + textureOffset(counts, uv, ivec2(1, 1)).b;
    result = texture(counts, uv) + vec4(0.0, neighbours / 8.0, 0.0, 0.0);
}
