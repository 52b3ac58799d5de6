#version 450
// A cube map lives in the world, so here the whole skinned basis goes to the fragment shader.
#include "skin.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 tint;
layout(location = 2) out vec3 fromEye;
layout(location = 3) out mat3 tangentToWorld;

void main() {
    vec3 world = skinnedPosition();
    gl_Position = world_to_clip * vec4(world, 1.0);
    uv = texCoord;
    tint = vertexColor;
    fromEye = world - eye;
    tangentToWorld = skinnedBasis();
}
