#version 450

layout(set = 0, binding = 1) uniform sampler2D brightness;
layout(set = 0, binding = 2) uniform sampler2D edges;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(2.0 * texture(brightness, uv).rgb * texture(edges, uv).rgb, 1.0);
}
