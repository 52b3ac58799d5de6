#version 450
// The map itself: red rises once with distance, and the bands of green are the low byte wrapping round.

layout(set = 0, binding = 1) uniform sampler2D distanceMap;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 code = textureLod(distanceMap, uv, 0.0).rg;
    bool isFrame = max(abs(uv.x - 0.5), abs(uv.y - 0.5)) > 0.49;
    color = vec4(isFrame ? vec3(0.6) : vec3(code.r * code.r, 0.12 * code.g, 0.03), 1.0);
}
