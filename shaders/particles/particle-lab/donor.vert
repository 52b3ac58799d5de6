#version 450
#include "forces.glsl"

layout(location = 0) in vec4 startAndPhase;
layout(location = 1) in vec3 normal;

void main() {
    vec3 stray = traitsOf(startAndPhase.w).xyz - 0.5;
    emit(startAndPhase.xyz, normalize(normal + stray * spread), startAndPhase.w);
}
