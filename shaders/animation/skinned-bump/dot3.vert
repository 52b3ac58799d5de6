#version 450
// Takes the light into the skinned tangent space, where the normal map can be used as it is.
#include "skin.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 tint;
layout(location = 2) out vec3 toLight;
layout(location = 3) out vec3 toEye;

void main() {
    vec3 world = skinnedPosition();
    mat3 basis = skinnedBasis();
    gl_Position = world_to_clip * vec4(world, 1.0);
    uv = texCoord;
    tint = vertexColor;
    toLight = to_light * basis;
    toEye = (eye - world) * basis;
}
