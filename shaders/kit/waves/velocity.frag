#version 450
#include "step.glsl"

layout(set = 0, binding = 0) uniform sampler2D velocities;
layout(set = 0, binding = 1) uniform sampler2D forces;

layout(location = 0) in vec2 uv;
layout(location = 0) out float velocity;

void main() {
    velocity = texture(velocities, uv).r * (1.0 - damping) + texture(forces, uv).r;
}
