#version 450
// Reads the environment once, for its side effect on SwiftShader: see image_lighting.rs.

layout(set = 0, binding = 0) uniform samplerCube environment;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = textureLod(environment, vec3(uv, 1.0), 0.0);
}
