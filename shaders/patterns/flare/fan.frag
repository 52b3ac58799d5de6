#version 450

layout(set = 0, binding = 1) uniform sampler2D gradient;

layout(location = 0) in float outward;
layout(location = 1) flat in vec3 tint;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(min(tint * textureLod(gradient, vec2(outward, 0.5), 0.0).rgb, 1.0), 1.0);
}
