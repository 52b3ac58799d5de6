#version 450
// The map itself, nearer being brighter. Reading depths takes a sampler that does not compare.

layout(set = 0, binding = 1) uniform sampler2D depths;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    float nearness = clamp(1.25 - 1.4 * textureLod(depths, uv, 0.0).r, 0.0, 1.0);
    bool isFrame = max(abs(uv.x - 0.5), abs(uv.y - 0.5)) > 0.49;
    color = vec4(isFrame ? vec3(0.6) : vec3(nearness * nearness * nearness), 1.0);
}
