#version 450

layout(set = 0, binding = 5) uniform sampler2D puffs;

layout(location = 0) in vec2 uv;
layout(location = 1) flat in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    vec4 puff = texture(puffs, uv);
    color = vec4(light * puff.a * puff.a * puff.g * puff.g * 3.5, 0.0);
}
