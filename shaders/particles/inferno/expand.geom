#version 450
#include "sprite.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

layout(location = 0) in mat3x4 packedSprite[];

layout(location = 0) out vec2 uv;
layout(location = 1) flat out vec3 light;

void main() {
    Sprite sprite = Sprite(packedSprite[0][0], packedSprite[0][1], packedSprite[0][2]);
    for (int corner = 0; corner < 4; corner++) {
        spriteCorner(sprite, corner, gl_Position, uv);
        light = sprite.lightAndCell.rgb;
        EmitVertex();
    }
}
