#version 450
#include "vkfx/effect.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec3 worldNormal;

void main() {
    float wave = sin(12.0 * position.y + 3.0 * iTime);
    gl_Position = iViewProjection * vec4(position + normal * height * wave, 1.0);
    worldNormal = normal;
}
