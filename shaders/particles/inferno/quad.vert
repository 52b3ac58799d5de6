#version 450
// Six vertices each work out the whole particle, and keep one corner.
#include "fire.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) flat out vec3 light;

void main() {
    Sprite sprite = particleOf(gl_InstanceIndex, gl_VertexIndex / 6);
    int vertex = gl_VertexIndex % 6;
    spriteCorner(sprite, vertex < 3 ? vertex : vertex - 2, gl_Position, uv);
    light = sprite.lightAndCell.rgb;
}
