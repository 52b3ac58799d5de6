#version 450
#include "fire.glsl"

layout(location = 0) out mat3x4 packedSprite;

void main() {
    Sprite sprite = particleOf(gl_InstanceIndex, gl_VertexIndex);
    packedSprite = mat3x4(sprite.center, sprite.axes, sprite.lightAndCell);
}
