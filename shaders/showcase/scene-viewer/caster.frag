#version 450
#include "scene.glsl"
#include "material.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 tint;

void main() {
    if (surfaceColor(tint, uv).a < cutoff) discard;
}
